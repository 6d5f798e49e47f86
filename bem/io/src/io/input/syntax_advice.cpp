#include "io/input/syntax_advice.hpp"

#include <algorithm>
#include <cctype>

namespace kerf::io {

namespace {

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// The line without its comment, indentation or quoted text, in lower case, with 0 for each digit.
std::string shape_of(std::string_view line) {
  std::string shape;
  char quote = 0;
  for (const char c : line) {
    const auto byte = static_cast<unsigned char>(c);
    if (quote != 0) {
      if (c == quote) quote = 0;
    } else if (c == '"' || c == '\'') {
      quote = c;
    } else if (c == '#') {
      break;
    } else if (!shape.empty() || std::isspace(byte) == 0) {
      shape += std::isdigit(byte) != 0 ? '0' : static_cast<char>(std::tolower(byte));
    }
  }
  return shape;
}

bool has_bare_point(std::string_view value) {
  for (std::size_t i = 0; i < value.size(); ++i) {
    const bool digit_before = i > 0 && value[i - 1] == '0';
    if (value[i] == '.' && digit_before != value.substr(i + 1).starts_with('0')) return true;
  }
  return false;
}

std::string_view remedy_for(std::string_view line, std::string_view complaint) {
  const std::string shape = shape_of(line);
  const std::size_t equals = shape.find('=');
  const std::string value = equals == std::string::npos ? shape : shape.substr(equals + 1);

  if (line.starts_with('$')) return "This looks like a mesh. Give the problem file that names it";
  if (line.starts_with("```")) return "Remove the ``` lines that were copied with the text";
  if (contains(complaint, "redefine")) {
    return "Give each key and table once. Only [[curve]], in double brackets, may repeat";
  }
  if (contains(line, "\\")) return "Write a path with /, or put it in 'single quotes'";
  if (contains(shape, "\u201c") || contains(shape, "\u2018")) {
    return R"(Use straight quotes, as in "strain")";
  }
  if (contains(shape, "\u2212") || contains(shape, "\u2013")) return "Write a minus sign as -";
  if (contains(shape, "\u00a0")) return "Replace the no-break space with a plain one";
  if (contains(complaint, "table header")) {
    return R"(Put a name with spaces or signs in quotes, as in [boundary."top edge"])";
  }
  if (contains(complaint, "inline table")) return "Keep a { key = value, ... } table on one line";
  if (contains(value, "0d0") || contains(value, "0d-") || contains(value, "0d+")) {
    return "Write an exponent with e: 1.5e3, not 1.5d3";
  }
  if (contains(value, "0,0") && !contains(value, "[")) {
    return "Write decimals with a point, and no thousands separator: 1500.5";
  }
  if (has_bare_point(value)) return "A decimal point needs a digit on each side: 0.5 or 5.0";
  if (contains(complaint, "array")) {
    return "Put commas between a list's values and quotes round an expression, and close each [ "
           "on this line or above";
  }
  if (equals != std::string::npos) {
    return R"(A value is a number without a unit, or text or an expression in quotes: "2 * x")";
  }
  return "A line is key = value, a [table] header or a # comment";
}

}  // namespace

std::string explain_syntax_error(std::string_view line, std::string_view complaint) {
  constexpr std::size_t longest_quote = 200;
  std::string message = "this is not valid TOML (" + std::string(complaint) + "). ";
  message += remedy_for(line, complaint);
  message += '.';
  if (!line.empty() && line.size() <= longest_quote) message += "\n    " + std::string(line);
  std::ranges::replace(message, '\t', ' ');
  return message;
}

}  // namespace kerf::io
