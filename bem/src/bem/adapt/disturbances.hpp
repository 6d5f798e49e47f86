#pragma once

// Errors that two meshes can share. Each is put into the equations as a residual of the size that
// it is known to have, and solved for. That shows how far this body amplifies it.

#include <vector>

#include "bem/results/roughness.hpp"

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

/// The residuals at the nodes. Those of the corners are empty if corner_panels() is.
[[nodiscard]] ByDisturbance<Residual> shared_errors(const Densities& densities);

}  // namespace kerf::bem
