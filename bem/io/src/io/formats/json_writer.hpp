#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <kerf/meshes/point.hpp>

namespace kerf::io {

/// The `format` field of every JSON result. Raised only if a field is removed or changes its
/// meaning.
constexpr int json_format = 1;

/// Writes one JSON object straight into text. A tree of a million probes would take seconds to
/// build and a gigabyte to hold. Members of the top two levels get a line each.
///
/// A type becomes writable through a function write(JsonWriter&, const Type&) in this namespace.
class JsonWriter {
 public:
  JsonWriter() { open('{'); }

  template <class T>
  JsonWriter& field(std::string_view name, const T& value) {
    key(name);
    write(*this, value);
    return *this;
  }

  /// Starts a member of an object, whose value must follow.
  JsonWriter& key(std::string_view name);
  /// These take the bracket: braces for an object, square ones for a list.
  /// @{
  JsonWriter& open(char bracket);
  JsonWriter& close(char bracket);
  /// @}
  /// Adds a value that is valid JSON as it stands.
  void literal(std::string_view text);
  /// Null unless it is finite.
  void number(double value);

  /// Closes the object and ends it with a line break.
  [[nodiscard]] std::string finish();

 private:
  void start_value();
  void break_line();

  std::string text_;
  int depth_ = 0;
  bool is_first_ = true;
  bool has_key_ = true;
};

void write(JsonWriter& json, bool value);
void write(JsonWriter& json, int value);
void write(JsonWriter& json, double value);
void write(JsonWriter& json, std::string_view text);
void write(JsonWriter& json, const char* text);
void write(JsonWriter& json, Point point);

template <class T>
void write(JsonWriter& json, const std::optional<T>& value) {
  value ? write(json, *value) : json.literal("null");
}

template <class T>
void write(JsonWriter& json, const std::vector<T>& items) {
  json.open('[');
  for (const T& item : items) write(json, item);
  json.close(']');
}

}  // namespace kerf::io
