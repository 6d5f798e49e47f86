#include "bem/operator/expansion.hpp"

#include "bem/base/assertion.hpp"
#include "bem/space/node.hpp"

namespace kerf::bem {
namespace {

class Expander {
 public:
  Expander(const Discretisation& mesh, const UnknownMap& unknowns, std::span<const Target> targets)
      : mesh_(mesh), structure_(*mesh.structure), unknowns_(unknowns), targets_(targets) {}

  void add(const Node& node, const NodeLaw& law) {
    for (int c = 0; c < unknowns_.n_components(); ++c) add_component(node, law, c);
    if (node.face.kind == FaceKind::crack || node.curve.is_interface) return;
    // A load in the shape of each free mode takes up what is left of the imbalance.
    const std::vector<RigidMode>& modes = structure_.body_of(node.face.region).free_modes;
    for (int m = 0; m < count_of(modes); ++m) {
      link(Layer::force, node.index, unknowns_.multiplier(node.region.body, m),
           modes[m].at(targets_[node.index].place) / node.region.size);
    }
  }

  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

 private:
  /// Adds `amount` times an unknown to a density.
  void link(Layer layer, int node, int unknown, Complex amount) {
    for (int c = 0; c < unknowns_.n_components(); ++c) {
      const double part = dot(amount, axis(c));
      if (part != 0) entries_.emplace_back(unknowns_.density(layer, node, c), unknown, part);
    }
  }

  /// Adds `factor` times a region's own motion at a node, along one direction, to a density.
  void link_motion(Layer layer, int node, int region, Complex direction, double factor) {
    const std::vector<RigidMode>& modes = structure_.regions[region].own_modes;
    for (int m = 0; m < count_of(modes); ++m) {
      const double along = dot(modes[m].at(targets_[node].place), direction);
      link(layer, node, unknowns_.motion(region, m),
           factor / structure_.least_stiffness * along * direction);
    }
  }

  void add_component(const Node& node, const NodeLaw& law, int c) {
    const double stiffness = node.region.physics->stiffness();
    const int i = node.index;
    const int unknown = unknowns_.nodal(i, c);
    const Complex direction = law.direction(c);
    switch (law.rules[c]) {
      case Rule::loaded:
        link(Layer::jump, i, unknown, direction);
        link(Layer::force, i, unknown, -law.spring / stiffness * direction);
        link_motion(Layer::force, i, node.face.region, direction, -law.spring);
        return;
      case Rule::bonded:
        if (node.face.sign > 0) bond(node, c);
        return;
      case Rule::touching:
        link(Layer::force, i, unknown,
             (direction + (c == 1 ? law.drag : 0) * law.frame) / node.spacing());
        return;
      case Rule::stiff_spring:
        link(Layer::jump, i, unknown, -stiffness / (law.spring * node.spacing()) * direction);
        break;
      case Rule::floating:
        link(Layer::jump, i, unknowns_.conductor(node.face.conductor), stiffness);
        break;
      case Rule::held:
        break;
    }
    // The last three give u, of which w is what the region's own motion leaves.
    link(Layer::force, i, unknown, direction / node.spacing());
    link_motion(Layer::jump, i, node.face.region, direction, -stiffness);
  }

  /// The two nodes of an interface share their unknowns: w on the stiffer side, and t.
  void bond(const Node& node, int c) {
    const Curve& curve = node.curve;
    std::array<int, 2> regions = curve.regions;
    std::array<int, 2> nodes{node.index,
                             node.index + first_node(curve.faces[1]) - first_node(curve.faces[0])};
    const auto stiffness = [&](int side) {
      return structure_.regions[regions[side]].physics->stiffness();
    };
    if (stiffness(1) > stiffness(0)) {
      std::swap(regions[0], regions[1]);
      std::swap(nodes[0], nodes[1]);
    }
    const int value = unknowns_.nodal(nodes[0], c);
    const int load = unknowns_.nodal(nodes[1], c);
    link(Layer::jump, nodes[0], value, axis(c));
    link(Layer::jump, nodes[1], value, stiffness(1) / stiffness(0) * axis(c));
    link_motion(Layer::jump, nodes[1], regions[0], axis(c), stiffness(1));
    link_motion(Layer::jump, nodes[1], regions[1], axis(c), -stiffness(1));
    link(Layer::force, nodes[0], load, -axis(c) / node.spacing());
    link(Layer::force, nodes[1], load, axis(c) / node.spacing());
  }

  [[nodiscard]] int first_node(int face) const {
    return mesh_.elements[mesh_.first_element[face]].first_node;
  }

  const Discretisation& mesh_;
  const Structure& structure_;
  const UnknownMap& unknowns_;
  std::span<const Target> targets_;
  std::vector<Entry> entries_;
};

}  // namespace

SparseRows expansion_of(const Discretisation& mesh, const UnknownMap& unknowns,
                        std::span<const NodeLaw> laws, std::span<const Target> targets) {
  KERF_ASSERT(count_of(laws) == mesh.n_nodes());
  Expander expander(mesh, unknowns, targets);
  for_each_node(mesh, [&](const Node& node) { expander.add(node, laws[node.index]); });
  SparseRows expansion(unknowns.n_densities(), unknowns.size());
  expansion.setFromTriplets(expander.entries().begin(), expander.entries().end());
  return expansion;
}

}  // namespace kerf::bem
