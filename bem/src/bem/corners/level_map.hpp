#pragma once

#include <Eigen/Core>

#include "bem/corners/fan.hpp"

namespace kerf::bem {

/// What infinitely many levels of rings inside [0, 1] add to the equations of a fan's core: a
/// matrix on the core's densities, both laid out as by equations_of() for two panels. The innermost
/// panel then holds the polynomial that has the moments of the true density, and so has the same
/// field beyond the core. A last row for each component gives w at the vertex, on the first wall.
struct InnerLevels {
  Eigen::MatrixXd matrix;
  /// How the matrix changes if the rings have a lower order, and end half as far in.
  Eigen::MatrixXd error;
  /// The levels that were taken. Each of them has the same rounding.
  double n_levels;
};

/// All panels have this order, which is 6 or more. The work grows as the logarithm of 1 / exponent,
/// and the rounding as 1 / exponent.
[[nodiscard]] InnerLevels eliminate_levels(const Fan& fan, int order, double exponent);

}  // namespace kerf::bem
