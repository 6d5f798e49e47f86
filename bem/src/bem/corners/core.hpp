#pragma once

// Graded panels leave an error h^lambda at a corner, which no length h makes small if lambda is
// near 0. There the grading stops at a core of two panels on each arm, [0, h] and [h, 4h], and
// limit.hpp stands in for the infinitely many levels inside it.

#include <optional>
#include <span>
#include <vector>

#include "bem/space/discretisation.hpp"
#include "bem/structure/location.hpp"

namespace kerf::bem {

/// Each level of a core is this much longer than the one inside it.
constexpr double core_ratio = 4;
/// The error of a limit is measured with rings of this many nodes less. Symmetry may hide every
/// other mode.
constexpr int order_gap = 2;

/// The panels at a vertex that its limit acts on. All have one order, and each arm the same h.
struct Core {
  int vertex;
  /// Each face that ends at the vertex, in the order of its sectors.
  std::vector<Arm> arms;
  /// h.
  double length;
  int order;
  /// The smallest among the sectors.
  double exponent;

  /// The element of an arm on level 0, which touches the vertex, or on level 1.
  [[nodiscard]] static int element(const Discretisation& mesh, Arm arm, int level) {
    return mesh.element_at(arm) + (arm.end == 0 ? level : -level);
  }
};

/// Whether any vertex does.
[[nodiscard]] bool needs_cores(const Structure& structure);

/// Whether the cores of one structure serve another that has the same curves and materials.
[[nodiscard]] bool need_like_cores(const Structure& a, const Structure& b);

/// The same partition with a core at each vertex that needs one, and rings that lead down to it.
/// Cores and rings that it has already stay as they are, if they are those that it should have.
///
/// The cores are too short for curvature, data or springs to change the results by the tolerance,
/// and no probe lies in one. `plain` shows the lengths over which the geometry and the data vary:
/// it follows them, and has no grading.
[[nodiscard]] Partition with_cores(const Structure& structure, Partition partition,
                                   const Partition& plain, double tolerance,
                                   std::span<const Location> probes);

/// The core that with_cores() has laid at a vertex, if it is still whole.
[[nodiscard]] std::optional<Core> core_at(const Discretisation& mesh, int vertex);

/// For each panel, whether it belongs to a core. Such a panel must not be refined, and its
/// Legendre coefficients are no sign of error: the innermost holds only the moments of a density.
[[nodiscard]] std::vector<bool> core_panels(const Discretisation& mesh);

}  // namespace kerf::bem
