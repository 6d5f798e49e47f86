#pragma once

#include <memory>
#include <vector>

#include "bem/results/profiles.hpp"
#include "bem/results/totals.hpp"
#include "bem/structure/location.hpp"

namespace kerf::bem {

/// T, and derivatives on the boundary, may be this much less accurate than the tolerance.
constexpr double boundary_slack = 100;

/// The results that are asked of every discretisation and load case of one structure.
struct Request {
  /// Throws InputError if a probe is not finite.
  Request(std::shared_ptr<const Structure> of, const SolveOptions& asked,
          bool intermediate = false);

  /// Throws InputError if a point is not finite.
  [[nodiscard]] std::vector<Location> locate(const std::vector<Point>& points) const;

  /// The weight of an error in the end of a contact zone. K changes with its square, so it counts
  /// for less where the zone is not reported.
  [[nodiscard]] double zone_weight() const {
    return is_intermediate ? 10 * std::sqrt(std::min(tolerance, 0.01)) : 1;
  }

  std::shared_ptr<const Structure> structure;
  /// Without the callback, since a solution outlives whatever that refers to.
  SolveOptions options;
  double tolerance;
  /// Whether it only leads to another solve, so that peaks and contact zones are not reported.
  bool is_intermediate;
  Locator locator;
  /// The user's, then any that stand for the whole field.
  std::vector<Location> probes;
  int n_user_probes;
  /// Those of them that lie on no curve.
  meshes::BoxTree probes_inside;
  std::vector<BoundaryGroup> groups;
  std::vector<Branch> branches;
};

inline Point to_point(Complex z) {
  return {z.real(), z.imag()};
}

}  // namespace kerf::bem
