#pragma once

#include <array>

#include "bem/kernels/medium.hpp"

namespace kerf::bem {

/// The homogeneous condition on one side of a wedge.
struct WedgeSide {
  /// The direction of component 0, where 1 points along this side and away from the apex.
  Complex frame = 1;
  std::array<bool, 2> holds = {false, false};
};

/// Exponents above this are not looked for.
constexpr double max_exponent = 4;

/// The smallest real part of an exponent lambda > 0 for which a field r^lambda meets both sides'
/// conditions (Williams' problem), at most max_exponent. A free rigid rotation does not count.
double wedge_exponent(const Medium& medium, double angle, std::array<WedgeSide, 2> sides);

}  // namespace kerf::bem
