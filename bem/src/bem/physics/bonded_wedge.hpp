#pragma once

#include <optional>
#include <vector>

#include "bem/physics/wedge.hpp"

namespace kerf::bem {

struct WedgePart {
  const Medium* medium;
  double angle;
};

/// As wedge_exponent, but at most 1, for parts that are bonded to each other in counter-clockwise
/// order. Without sides the last is bonded to the first.
double bonded_exponent(const std::vector<WedgePart>& parts,
                       const std::optional<std::array<WedgeSide, 2>>& sides);

}  // namespace kerf::bem
