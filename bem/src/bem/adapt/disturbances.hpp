#pragma once

// Errors that two meshes can share. Each is put into the equations as a residual of the size that
// it is known to have, and solved for. That shows how far this body amplifies it.

#include <vector>

#include "bem/results/comparison.hpp"
#include "bem/solvers/system_solver.hpp"

namespace kerf::bem {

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

/// What one such error adds to the densities, in two patterns, since its size is known and its
/// signs are not. The first follows the field, so that like panels add up. The second is random,
/// for the results in which the field's signs cancel. Their sum would not do, as their effects can
/// cancel.
using Disturbance = std::vector<Layers>;

struct SharedErrors {
  Disturbance rounding;
  /// What the panels at singular corners miss. Empty if corner_panels() is.
  Disturbance corners;
};

/// The solver is the one that gave the densities.
[[nodiscard]] SharedErrors shared_errors(const Densities& densities,
                                         const std::vector<Roughness>& roughness,
                                         SystemSolver& solver);

struct Effect {
  /// On K, the totals and the probes.
  Difference on_results;
  /// On the displacement or potential anywhere, over its size.
  double on_values = 0;
};

/// The largest among the patterns.
[[nodiscard]] Effect effect_of(const Disturbance& disturbance, const Results& results,
                               const Request& request);

}  // namespace kerf::bem
