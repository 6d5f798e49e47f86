#pragma once

#include <optional>
#include <vector>

#include "bem/results/roughness.hpp"

namespace kerf::bem {

/// What the gradient does at the apex of a sector.
struct CornerLimit {
  bool is_infinite = false;
  /// Whether the data disagree there, which adds a field like r or r log r.
  bool is_mismatched = false;
  /// Empty if it is infinite or depends on the direction of approach.
  std::optional<Gradient> gradient = {};
  /// The limit of Trace::peak_quantity() along each arm, where the data alone fix it.
  SidePeaks peaks = {};
};

/// The limits in each sector of each vertex. A singular field counts as absent if it does not show
/// in the gradient by more than `negligible`.
std::vector<std::vector<CornerLimit>> corner_limits(const Densities& densities,
                                                    const std::vector<Roughness>& roughness,
                                                    double negligible);

/// What an error of the densities, which is one under no load, adds to CornerLimit::gradient.
Gradient error_in_limit(const Densities& error, const Sector& sector);

}  // namespace kerf::bem
