#pragma once

// The functions of the expression language, and where each of them changes quickly.

#include <span>

namespace kerf::io {

/// The arguments at which a function jumps, kinks, is singular or has a bend of fixed width. Only
/// there can it turn a slowly varying argument into a narrow feature.
enum class Landmark {
  none,
  switch_at_zero,      ///< abs, sign, and a value that is used as a condition
  switch_at_integers,  ///< floor, ceil
  singular_at_zero,    ///< sqrt, log
  singular_at_units,   ///< asin, acosh: at -1 and 1
  singular_as_tangent,
  bend_at_zero,  ///< exp, tanh: of width 1
  wave,          ///< sin, cos
  // Functions of two arguments, a and b.
  switch_where_equal,  ///< comparisons, min, max
  logical,             ///< &&, ||
  quotient,
  power,
  radius,  ///< hypot
  angle,   ///< atan2
};

template <class... Arguments>
struct Function {
  const char* name;
  double (*evaluate)(Arguments...);
  Landmark landmark;
};

[[nodiscard]] std::span<const Function<double>> unary_functions();
[[nodiscard]] std::span<const Function<double, double>> binary_functions();

}  // namespace kerf::io
