#pragma once

// Keller's and Dykhne's duality: turning the flux by a right angle swaps held and insulated edges,
// and takes each conductivity k to m^2 / k. If that gives a congruent problem, its conductance is
// m.

#include <string>
#include <vector>

#include "made/body.hpp"

namespace kerf::validation {

/// The case of a body that is its own dual, with the conductance m between "hot" and "cold".
inline Case self_dual_case(Body& body, const std::string& kind, double conductance) {
  const double drop = body.frame().size;
  Reference& reference = body.reference();
  reference.answers.totals = {{"hot", conductance * drop}, {"cold", -conductance * drop}};
  // By the maximum principle the flux has one sign on each electrode.
  reference.sizes = {.value = drop, .total = 2 * conductance * drop};
  Case drawn = body.finish(kind, 1);
  auto& problem = std::get<PotentialProblem>(drawn.problem);
  problem.set_potential("hot", drop);
  problem.set_potential("cold", 0);
  return drawn;
}

/// Four chains of points that are in turn hot, insulated, cold and insulated.
inline void add_electrodes(Body& body, const std::vector<std::vector<Complex>>& sides) {
  const std::vector<std::string> names{"hot", "insulated", "cold", "insulated"};
  for (std::size_t k = 0; k < names.size(); ++k)
    body.geometry().add_polyline(names[k], body.frame().place_all(sides[k]));
}

}  // namespace kerf::validation
