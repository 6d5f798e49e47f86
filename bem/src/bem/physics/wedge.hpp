#pragma once

#include <array>
#include <optional>

#include "bem/base/numbers.hpp"

namespace kerf::bem {

class Physics;

/// The homogeneous condition on one side of a wedge.
struct WedgeSide {
  /// The direction of component 0, where 1 points along this side and away from the apex.
  Complex frame = 1;
  std::array<bool, 2> holds = {false, false};
};

/// In counter-clockwise order.
using WedgeSides = std::array<WedgeSide, 2>;

/// One of several materials that meet at an apex.
struct WedgePart {
  const Physics* physics;
  double angle;
};

/// Exponents above this are not looked for.
constexpr double max_exponent = 4;

/// The load at the apex on one side of a wedge. The material lies to the left of the tangent.
struct SideLoad {
  Complex tangent;
  Complex load;
};

/// The limit of Physics::peak_quantity() along each side of a wedge, where the data fix it.
using SidePeaks = std::array<std::optional<double>, 2>;

}  // namespace kerf::bem
