#include "io/encoding.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace kerf::io {

namespace {

constexpr std::string_view replacement = "\ufffd";

bool is_continuation(unsigned char byte) {
  return (byte & 0xc0U) == 0x80U;
}

bool is_control(unsigned char byte) {
  return byte < ' ' || byte == 0x7f;
}

/// The length of the sequence that starts the text, or 0 if it is not a character that XML allows.
std::size_t sequence_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const std::size_t length = 2 + (lead >= 0xe0 ? 1 : 0) + (lead >= 0xf0 ? 1 : 0);
  if (lead < 0xc2 || lead > 0xf4 || text.size() < length) return 0;
  unsigned code = lead & (0x7fU >> length);
  for (const unsigned char byte : text.substr(1, length - 1)) {
    if (!is_continuation(byte)) return 0;
    code = code << 6U | (byte & 0x3fU);
  }
  constexpr std::array<unsigned, 3> smallest = {0x80, 0x800, 0x10000};
  const bool is_reserved = (code >= 0xd800 && code < 0xe000) || code == 0xfffe || code == 0xffff;
  return code < smallest[length - 2] || code > 0x10ffff || is_reserved ? 0 : length;
}

/// Copies the text as valid UTF-8, and leaves each ASCII character to put(result, character).
template <class Put>
std::string transcribe(std::string_view text, const Put& put) {
  std::string result;
  while (!text.empty()) {
    std::size_t length = 1;
    if (static_cast<unsigned char>(text[0]) < 0x80) {
      put(result, text[0]);
    } else {
      length = sequence_length(text);
      result += length > 0 ? text.substr(0, length) : replacement;
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

}  // namespace

std::string markup_text(std::string_view text) {
  return transcribe(text, [](std::string& result, char c) {
    constexpr std::string_view special = "&<>\"'";
    constexpr std::array entities = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    if (const std::size_t index = special.find(c); index != std::string_view::npos) {
      result += entities[index];
    } else if (is_control(c) && c != '\n' && c != '\t') {
      result += replacement;
    } else {
      result += c;
    }
  });
}

std::string quoted_text(std::string_view text) {
  const auto put = [](std::string& result, char c) {
    constexpr std::string_view digits = "0123456789abcdef";
    if (is_control(c)) {
      result += {'\\', 'u', '0', '0', digits[c / 16], digits[c % 16]};
      return;
    }
    if (c == '"' || c == '\\') result += '\\';
    result += c;
  };
  return '"' + transcribe(text, put) + '"';
}

std::string csv_text(std::string_view text) {
  const auto put = [](std::string& result, char c) {
    if (std::string_view("=+-@").find(c) != std::string_view::npos) {
      // A spreadsheet that expects semicolons starts a cell at one, even within these quotes.
      const std::size_t before = result.find_last_not_of(" \"");
      if (before == std::string::npos || result[before] == ';') result += '\'';
    }
    if (c == '"') result += '"';
    result += is_control(c) ? ' ' : c;
  };
  return '"' + transcribe(text, put) + '"';
}

std::string terminal_text(std::string_view text) {
  std::string result(text);
  std::ranges::replace_if(
      result, [](char c) { return is_control(c) && c != '\n'; }, '?');
  return result;
}

std::string shortened(std::string_view text, std::size_t most) {
  if (width_of(text) <= most) return std::string(text);
  std::size_t end = 0;
  for (std::size_t count = 0; is_continuation(text[end]) || ++count < most;) ++end;
  return std::string(text.substr(0, end)) + "\u2026";
}

std::size_t width_of(std::string_view text) {
  return text.size() - std::ranges::count_if(text, is_continuation);
}

void append_number(std::string& text, double value) {
  std::array<char, 32> digits;
  text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr);
}

std::string base64(std::string_view bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text((bytes.size() + 2) / 3 * 4, '=');
  for (std::size_t i = 0; i < bytes.size(); i += 3) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - i);
    unsigned group = 0;
    for (std::size_t k = 0; k < count; ++k) {
      group |= static_cast<unsigned>(static_cast<unsigned char>(bytes[i + k])) << (16 - 8 * k);
    }
    for (std::size_t k = 0; k <= count; ++k) {
      text[i / 3 * 4 + k] = digits[group >> (18 - 6 * k) & 63U];
    }
  }
  return text;
}

}  // namespace kerf::io
