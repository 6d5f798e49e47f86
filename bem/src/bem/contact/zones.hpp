#pragma once

#include <vector>

#include "bem/space/densities.hpp"
#include "bem/space/node_law.hpp"

// Under proportional loading from an unloaded, just closed crack, every field scales with the
// load. Coulomb's law then holds for the total sliding, and no history is needed.

namespace kerf::bem {

/// A state for each node, read from the stretches of an earlier solution, or open if there is none.
/// Its cracks may be shorter, and the new curves are then open.
std::vector<FaceState> first_states(const Discretisation& mesh, const Densities* earlier);

/// The laws of a discretisation's nodes in these states. Where a crack's faces touch, their
/// pressure is unknown in place of the opening, and where they stick, their shear in place of the
/// sliding.
std::vector<NodeLaw> laws_under(const Discretisation& mesh, const std::vector<FaceState>& states);

/// A node whose state the solution contradicts.
struct Violation {
  int node;
  FaceState better;
  /// What it should cost K, relative to the loads.
  double size;
};

/// Violations below `slack` times the size of the stress are passed over.
std::vector<Violation> find_violations(const Densities& densities,
                                       const std::vector<FaceState>& states, double slack);

/// The stretches of each curve. Faces that touch without pressure count as open, and faces that
/// are free to slip and do not as sticking.
std::vector<std::vector<Stretch>> find_stretches(const Densities& densities,
                                                 const std::vector<FaceState>& states,
                                                 double slack);

/// The longest piece of crack on whose state two solutions disagree, and a point on it.
std::pair<double, Complex> disagreement(const Densities& a, const Densities& b);

}  // namespace kerf::bem
