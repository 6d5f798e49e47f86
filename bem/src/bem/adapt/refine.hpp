#pragma once

#include "bem/adapt/findings.hpp"

namespace kerf::bem {

/// Refinement aims this far below its goal, since the rates that it counts on are only roughly
/// known.
constexpr double refinement_margin = 3;

struct RefinementGoal {
  /// Panels whose indicators exceed these are refined, by as much as should bring them below.
  double error;
  double peak_error = infinity;
  /// The ends of contact zones are closed in on until they are this sure, over the longest crack.
  double bracket = infinity;
  /// The nodes that each tip panel gains even if its indicator is small.
  int least_gain = 0;
  /// Whether to improve every panel.
  bool is_complete = false;
};

/// Raises orders where the density is smooth, halves panels where it is not, and grades them
/// towards singular vertices.
Partition refine(const Findings& findings, const RefinementGoal& goal);

}  // namespace kerf::bem
