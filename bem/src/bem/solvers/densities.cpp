#include "bem/solvers/densities.hpp"

#include <algorithm>
#include <set>

#include "bem/contact/contact.hpp"
#include "bem/solvers/linear_solve.hpp"

namespace kerf::bem {
namespace {

/// An active-set iteration: solves with each node's state fixed, then mends the states.
void settle_contact(std::vector<Grip> grips, const SolverSettings& settings, Densities& densities) {
  constexpr int max_sweeps = 80;
  const double slack = settings.contact_slack;
  std::set<std::vector<Grip>> seen{grips};
  std::vector<Violation> violations = find_violations(densities, grips, slack);
  // Mending every node at once can go round in circles. Mending the worst alone seldom does.
  bool is_cautious = false;
  for (int sweep = 0; sweep < max_sweeps && !violations.empty(); ++sweep) {
    std::ranges::sort(violations, std::greater(), &Violation::size);
    std::vector<Grip> next = grips;
    for (const Violation& violation :
         std::span(violations).first(is_cautious ? 1 : violations.size())) {
      next[violation.node] = violation.better;
    }
    if (!seen.insert(next).second) {
      if (std::exchange(is_cautious, true)) break;
      seen = {grips};
      continue;
    }
    grips = std::move(next);
    solve_system(System(*densities.model, densities.mesh, grips), settings, &densities, densities);
    violations = find_violations(densities, grips, slack);
  }
  for (const Violation& violation : violations) densities.solver_error += violation.size;
  densities.stretches = find_stretches(densities, grips, slack);
}

}  // namespace

Densities solve_densities(const Model& model, const Partition& partition,
                          const SolverSettings& settings, const Densities* earlier) {
  Densities densities{{}, &model, Discretisation(model, partition), settings.accuracy};
  const bool is_same_model = earlier != nullptr && earlier->model == &model;
  std::vector<Grip> grips = first_grips(model, densities.mesh, is_same_model ? earlier : nullptr);
  solve_system(System(model, densities.mesh, grips), settings, earlier, densities);
  if (!grips.empty()) settle_contact(std::move(grips), settings, densities);
  return densities;
}

}  // namespace kerf::bem
