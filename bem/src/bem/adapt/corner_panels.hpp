#pragma once

#include <vector>

#include "bem/results/roughness.hpp"

namespace kerf::bem {

/// Below an exponent of 2 the stress has no finite slope. Even where the stress itself is finite, a
/// slender body turns what a panel misses of it into a large error. The margin keeps out the
/// regular field of a right angle, whose exponent is 2 but for rounding.
constexpr double singular_exponent = 1.9;

/// A panel at a vertex where the field is singular.
struct CornerPanel {
  int element;
  int vertex;
  /// The end of the panel that lies there.
  int end;
  double exponent;
};

[[nodiscard]] std::vector<CornerPanel> corner_panels(const Densities& densities,
                                                     const std::vector<Roughness>& roughness);

}  // namespace kerf::bem
