#include "io/formats/json_writer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/encoding.hpp"

namespace kerf::io {

namespace {

constexpr int deepest_with_lines = 2;

}  // namespace

JsonWriter& JsonWriter::key(std::string_view name) {
  start_value();
  if (std::ranges::all_of(name, [](char c) { return (c >= 'a' && c <= 'z') || c == '_'; })) {
    text_ += '"';
    text_ += name;
    text_ += '"';
  } else {
    text_ += quoted_text(name);
  }
  text_ += ": ";
  has_key_ = true;
  return *this;
}

JsonWriter& JsonWriter::open(char bracket) {
  start_value();
  text_ += bracket;
  ++depth_;
  is_first_ = true;
  return *this;
}

JsonWriter& JsonWriter::close(char bracket) {
  --depth_;
  if (!is_first_ && depth_ < deepest_with_lines) break_line();
  text_ += bracket;
  is_first_ = false;
  return *this;
}

void JsonWriter::literal(std::string_view text) {
  start_value();
  text_ += text;
}

void JsonWriter::number(double value) {
  if (!std::isfinite(value)) return literal("null");
  start_value();
  const std::size_t start = text_.size();
  append_number(text_, value);
  // Some readers would take a whole number for an integer.
  if (value == std::trunc(value) && text_.find('e', start) == std::string::npos) text_ += ".0";
}

std::string JsonWriter::finish() {
  close('}');
  text_ += '\n';
  return std::move(text_);
}

void JsonWriter::start_value() {
  if (std::exchange(has_key_, false)) return;
  const bool is_first = std::exchange(is_first_, false);
  if (!is_first) text_ += ',';
  if (depth_ <= deepest_with_lines) {
    break_line();
  } else if (!is_first) {
    text_ += ' ';
  }
}

void JsonWriter::break_line() {
  text_ += '\n';
  text_.append(2 * static_cast<std::size_t>(depth_), ' ');
}

void write(JsonWriter& json, bool value) {
  json.literal(value ? "true" : "false");
}

void write(JsonWriter& json, int value) {
  json.literal(std::to_string(value));
}

void write(JsonWriter& json, double value) {
  json.number(value);
}

void write(JsonWriter& json, std::string_view text) {
  json.literal(quoted_text(text));
}

void write(JsonWriter& json, const char* text) {
  json.literal(quoted_text(text));
}

void write(JsonWriter& json, Point point) {
  json.open('[');
  json.number(point.x);
  json.number(point.y);
  json.close(']');
}

}  // namespace kerf::io
