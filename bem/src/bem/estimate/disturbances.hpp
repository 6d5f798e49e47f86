#pragma once

// Errors that two meshes can share. Each is put into the equations as a residual of the size that
// it is known to have, and solved for. That shows how far this body amplifies it.

#include <vector>

#include "bem/fields/roughness.hpp"

namespace kerf::bem {

/// What rounding leaves in each equation: epsilon times its largest terms. One part follows w,
/// since like panels have like errors in their weights, and acts as a weak spring. The other is
/// random.
[[nodiscard]] Residual rounding_residual(const Densities& densities);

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

/// What those panels miss of the singular fields, at their nodes. Empty if there are none. The
/// first keeps the sign that the field has, so that like corners add up. The second is random, for
/// the results in which those signs cancel.
/// @{
[[nodiscard]] Residual aligned_corner_residual(const Densities& densities);
[[nodiscard]] Residual random_corner_residual(const Densities& densities);
/// @}

}  // namespace kerf::bem
