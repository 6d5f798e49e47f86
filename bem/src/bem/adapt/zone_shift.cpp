#include "bem/adapt/zone_shift.hpp"

#include <algorithm>

#include "bem/adapt/missing_modes.hpp"
#include "bem/contact/zones.hpp"
#include "bem/space/node.hpp"
#include "meshes/text.hpp"

namespace kerf::bem {
namespace {

/// The solution with an error added, at its own nodes.
Densities disturbed(Densities densities, const Densities& error) {
  const Discretisation& mesh = *densities.mesh;
  for (int e = 0; e < count_of(mesh.elements); ++e) {
    if (!mesh.structure->curve_of(mesh.elements[e].face).friction) continue;
    const Basis& own = mesh.panel_of(e).basis();
    const Basis& larger = error.mesh->panel_of(e).basis();
    for (int j = 0; j < own.size(); ++j) {
      densities.values[mesh.elements[e].first_node + j] +=
          larger.interpolate(error.on(e, Layer::jump), own.node(j));
      densities.loads[mesh.elements[e].first_node + j] +=
          larger.interpolate(error.on(e, Layer::force), own.node(j));
    }
  }
  return densities;
}

/// The longest run of violations that touches a change of state, and a point on it.
std::pair<double, Complex> longest_run(const Discretisation& mesh,
                                       const std::vector<FaceState>& states,
                                       const std::vector<Violation>& violations) {
  std::vector<bool> is_violated(states.size());
  for (const Violation& violation : violations) is_violated[violation.node] = true;
  std::pair<double, Complex> longest{0, 0};
  double length = 0;
  bool has_end = false;
  const Face* face = nullptr;
  for_each_node(mesh, [&](const Node& node) {
    if (std::exchange(face, &node.face) != &node.face) {
      length = 0;
      has_end = false;
    } else {
      has_end = has_end || states[node.index] != states[node.index - 1];
    }
    if (is_violated[node.index]) length += mesh.measure[node.index];
    if (has_end && length > longest.first)
      longest = {length, node.panel.place(node.parameter).position()};
    if (is_violated[node.index]) return;
    length = 0;
    has_end = false;
  });
  return longest;
}

}  // namespace

std::vector<std::pair<int, double>> unseen_zones(const Results& results, double slack) {
  // The outermost of so many nodes lies within a four-thousandth of the panel from its end.
  constexpr int n_samples = max_rule_size;
  const Densities& densities = results.densities;
  const Discretisation& mesh = *densities.mesh;
  if (densities.stretches.empty()) return {};
  Partition partition = mesh.partition();
  std::vector<bool> is_sampled(mesh.panels.size());
  for (int c = 0; c < count_of(densities.stretches); ++c) {
    const std::vector<Stretch>& stretches = densities.stretches[c];
    if (stretches.empty()) continue;
    const bool sticks = stretches.size() == 1 && stretches[0].state == FaceState::stick;
    for (int k = 0; k < count_of(partition[c]); ++k) {
      Span& span = partition[c][k];
      const bool holds_end = std::ranges::any_of(stretches, [&](const Stretch& stretch) {
        return stretch.doubt > 0 && stretch.to - span.from > -stretch.doubt &&
               span.to - stretch.to > -stretch.doubt;
      });
      if (!sticks && (holds_end || ends_of(mesh.structure->curves[c], span) == Ends{0, 0}))
        continue;
      span.order = n_samples;
      is_sampled[mesh.first_panel[c] + k] = true;
    }
  }
  const auto finer = std::make_shared<const Discretisation>(mesh.structure, partition, &mesh);
  const Densities between{raised(densities, mesh, *finer), finer, densities.loading,
                          densities.accuracy};
  const Scale& scale = results.scales.intensity;
  std::vector<std::pair<int, double>> panels;
  for (const Violation& violation :
       find_violations(between, first_states(*finer, &densities), slack)) {
    const Element& element = *std::prev(
        std::ranges::upper_bound(finer->elements, violation.node, {}, &Element::first_node));
    if (!is_sampled[element.panel]) continue;
    if (panels.empty() || panels.back().first != element.panel)
      panels.emplace_back(element.panel, 0);
    panels.back().second += scale.vanishes() ? 1 : violation.size * scale.fallback / scale.size;
  }
  return panels;
}

Difference zone_shift(const Results& results, std::span<const Densities> errors,
                      const Request& request, double slack) {
  const Densities& densities = results.densities;
  std::pair<double, Complex> longest = disagreement(densities, densities);
  if (longest.first == 0) return {};
  const std::vector<FaceState> states = first_states(*densities.mesh, &densities);
  for (const Densities& error : errors) {
    const auto run = longest_run(*densities.mesh, states,
                                 find_violations(disturbed(densities, error), states, slack));
    if (run.first > longest.first) longest = run;
  }
  return {request.zone_weight() * longest.first / densities.structure().longest_crack,
          "the contact zone at " + meshes::to_text(longest.second)};
}

}  // namespace kerf::bem
