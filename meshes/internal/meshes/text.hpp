#pragma once

#include <string>

#include "meshes/segment.hpp"

namespace kerf::meshes {

/// A number for a message, to six digits: "0.5".
[[nodiscard]] std::string to_text(double value);

/// A position for a message: "(0.5, 0.25)". It has ten digits, or more far from the origin, and
/// a coordinate that is mere rounding beside the other reads 0.
[[nodiscard]] std::string to_text(Complex position);

/// The strings one after another.
template <class... Parts>
[[nodiscard]] std::string concat(const Parts&... parts) {
  std::string text;
  (text.append(parts), ...);
  return text;
}

/// The text in double quotes.
[[nodiscard]] std::string in_quotes(const std::string& text);

/// The text with its ASCII letters in lower case.
[[nodiscard]] std::string lower_case(std::string text);

}  // namespace kerf::meshes
