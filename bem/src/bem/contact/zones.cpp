#include "bem/contact/zones.hpp"

#include <algorithm>

#include "bem/space/node.hpp"
#include "bem/structure/origins.hpp"

namespace kerf::bem {
namespace {

/// The faces at one node. The jumps are taken over the spacing of nodes, which makes them stresses.
struct Touch {
  double opening;
  double sliding;
  double pressure;
  /// Positive where it opposes a positive sliding.
  double shear;
};

template <class Visit>
void for_each_rubbing_node(const Discretisation& mesh, const Visit& visit) {
  for_each_node(mesh, [&](const Node& node) {
    if (node.curve.friction) visit(node, node.mark(), *node.curve.friction);
  });
}

Touch touch_at(const Densities& densities, const Node& node, Mark mark) {
  const Complex turn = std::conj(node.tangent());
  const Complex jump = densities.values[node.index] * turn / node.spacing();
  const Complex applied = densities.loading->data->at(node.curve, mark, 1).load;
  const Complex load = (densities.loads[node.index] - applied) * turn;
  return {jump.imag(), jump.real(), load.imag(), -load.real()};
}

double stress_size(const Loading& loading) {
  const Structure& structure = *loading.structure;
  return std::max(loading.sizes.load,
                  structure.least_stiffness * loading.sizes.value / structure.size);
}

FaceState slip_towards(double sliding, double friction) {
  return sliding >= 0 || friction == 0 ? FaceState::forward : FaceState::backward;
}

/// The state that a node should take, and the stress by which its own is wrong.
std::pair<FaceState, double> judge(FaceState state, const Touch& touch, double friction) {
  if (state == FaceState::open) {
    const bool slips = std::abs(touch.sliding) >= -friction * touch.opening;
    return {slips ? slip_towards(touch.sliding, friction) : FaceState::stick, -touch.opening};
  }
  if (touch.pressure < 0)
    return {FaceState::open, std::max(-touch.pressure, std::abs(touch.shear))};
  if (state == FaceState::stick) {
    return {slip_towards(touch.shear, friction), std::abs(touch.shear) - friction * touch.pressure};
  }
  return {FaceState::stick, friction == 0                 ? 0
                            : state == FaceState::forward ? -touch.sliding
                                                          : touch.sliding};
}

FaceState state_at(const std::vector<Stretch>& stretches, Mark mark) {
  return std::partition_point(stretches.begin(), stretches.end() - 1,
                              [&](const Stretch& stretch) { return mark - stretch.to > 0; })
      ->state;
}

}  // namespace

std::vector<FaceState> first_states(const Discretisation& mesh, const Densities* earlier) {
  std::vector<FaceState> states(mesh.n_nodes(), FaceState::open);
  if (earlier == nullptr || earlier->stretches.empty()) return states;
  const auto origins = origins_of(*mesh.structure, earlier->structure());
  for_each_rubbing_node(mesh, [&](const Node& node, Mark mark, double) {
    const std::optional<Origin>& origin = origins[node.face.curve];
    if (origin && !earlier->stretches[origin->curve].empty())
      states[node.index] = state_at(earlier->stretches[origin->curve], origin->to_earlier(mark));
  });
  return states;
}

std::vector<NodeLaw> laws_under(const Discretisation& mesh, const std::vector<FaceState>& states) {
  std::vector<NodeLaw> laws = node_laws(mesh);
  for_each_rubbing_node(mesh, [&](const Node& node, Mark, double friction) {
    const FaceState state = states[node.index];
    if (state == FaceState::open) return;
    laws[node.index] = {
        .frame = node.tangent(),
        .rules = {state == FaceState::stick ? Rule::touching : Rule::loaded, Rule::touching},
        .drag = state == FaceState::stick     ? 0
                : state == FaceState::forward ? -friction
                                              : friction};
  });
  return laws;
}

std::vector<Violation> find_violations(const Densities& densities,
                                       const std::vector<FaceState>& states, double slack) {
  const Structure& structure = densities.structure();
  const double stress = stress_size(*densities.loading);
  std::vector<Violation> violations;
  for_each_rubbing_node(*densities.mesh, [&](const Node& node, Mark mark, double friction) {
    const Touch touch = touch_at(densities, node, mark);
    const auto [better, excess] = judge(states[node.index], touch, friction);
    if (excess > slack * stress) {
      violations.push_back(
          {node.index, better, excess / stress * node.spacing() / structure.longest_crack});
    }
  });
  return violations;
}

std::vector<std::vector<Stretch>> find_stretches(const Densities& densities,
                                                 const std::vector<FaceState>& states,
                                                 double slack) {
  const Structure& structure = densities.structure();
  const double least = slack * stress_size(*densities.loading);
  std::vector<std::vector<Stretch>> stretches(structure.curves.size());
  Mark previous;
  for_each_rubbing_node(*densities.mesh, [&](const Node& node, Mark mark, double friction) {
    const Touch touch = touch_at(densities, node, mark);
    FaceState state = states[node.index];
    if (touch.pressure <= least) {
      state = FaceState::open;
    } else if (std::abs(touch.sliding) <= least && friction > 0) {
      state = FaceState::stick;
    }
    std::vector<Stretch>& own = stretches[node.face.curve];
    if (own.empty() || own.back().state != state) {
      if (!own.empty()) {
        own.back().doubt = mark - previous;
        own.back().to = previous.advanced(own.back().doubt / 2);
      }
      own.push_back({state, Mark::at_end(1)});
    }
    previous = mark;
  });
  return stretches;
}

std::pair<double, Complex> disagreement(const Densities& a, const Densities& b) {
  std::pair<double, Complex> longest{0, 0};
  for (int c = 0; c < count_of(a.stretches); ++c) {
    const Path& path = a.structure().curves[c].path;
    const auto consider = [&](double width, Mark mark) {
      const double length = width * modulus(path.derivative(mark));
      if (length > longest.first) longest = {length, path.place(mark).position()};
    };
    Mark from = Mark::at_end(0);
    auto i = a.stretches[c].begin();
    auto j = b.stretches[c].begin();
    while (i != a.stretches[c].end() && j != b.stretches[c].end()) {
      const bool is_first = i->to - j->to <= 0;
      const Mark to = is_first ? i->to : j->to;
      if (i->state != j->state) consider(to - from, to);
      consider(i->doubt, i->to);
      from = to;
      ++(is_first ? i : j);
    }
  }
  return longest;
}

}  // namespace kerf::bem
