#pragma once

#include <string>

#include <kerf/bem/field.hpp>

#include "io/expressions/expression.hpp"

namespace kerf::io {

/// An expression in x and y, or in x, y, nx and ny, as a field whose jumps, kinks and peaks the
/// solver finds from its structure.
[[nodiscard]] ScalarField field_of(const Expression& expression);

/// The same from a text in x, y, nx and ny, such as "abs(x) < 0.1 ? -5000 : 0".
[[nodiscard]] ScalarField parse_field(const std::string& text);

}  // namespace kerf::io
