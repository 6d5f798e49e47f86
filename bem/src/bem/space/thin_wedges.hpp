#pragma once

#include "bem/space/discretisation.hpp"

namespace kerf::bem {

/// Graded nodes lie about a tenth of their distance from the vertex apart, so that they resolve the
/// gap of a wider wedge.
inline bool is_thin(const Sector& sector) {
  constexpr double thin_angle = 0.1;
  return sector.angle < thin_angle;
}

/// Gives the two sides of every thin wedge of material the same joints and the same orders.
///
/// Such a wedge bends, and its strain is a small difference between the w of its sides. Where both
/// have the same polynomials, what those miss of the bending cancels. Otherwise it stretches the
/// wedge, which is stiffer against that by the inverse square of its angle.
[[nodiscard]] Partition matched_across_wedges(const Structure& structure, Partition partition);

/// Two panels that face each other across a thin wedge.
struct FacingPanels {
  std::array<int, 2> panels;
  /// Those of their elements that look into the wedge.
  std::array<int, 2> elements;
  /// Whether they run in opposite directions.
  bool are_opposed;
  double angle;
};

[[nodiscard]] std::vector<FacingPanels> facing_panels(const Discretisation& mesh);

}  // namespace kerf::bem
