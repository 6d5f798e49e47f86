#pragma once

#include <kerf/bem/field.hpp>
#include <kerf/io/expression.hpp>

namespace kerf::io {

/// An expression in x and y, or in x, y, nx and ny, as a field whose jumps, kinks and peaks the
/// solver finds from its structure.
[[nodiscard]] ScalarField field_of(const Expression& expression);

}  // namespace kerf::io
