#include "bem/operator/unknowns.hpp"

#include "bem/space/node.hpp"

namespace kerf::bem {
namespace {

class Linker {
 public:
  Linker(const Model& model, const Discretisation& mesh, System& system)
      : model_(model), mesh_(mesh), system_(system), n_components_(model.n_components()) {}

  void describe(const Node& node, Grip grip) {
    const Curve& curve = model_.curves[node.face.curve];
    if (curve.is_interface) {
      if (node.face.sign > 0) bond(node, curve);
      return;
    }
    const Prescription p =
        curve.prescription(node.panel.span().mark(node.parameter), node.face.sign);
    if (grip != Grip::open) {
      close(node, grip, curve.friction.value_or(0));
      prescribe(Layer::force, node.index, p.load);
      return;
    }
    for (int c = 0; c < n_components_; ++c) describe_component(node, p, c);
    // A load in the shape of each free motion takes up what is left of the imbalance.
    const Body& body = model_.bodies[node.region.body];
    for (int m = 0; node.face.kind != FaceKind::crack && m < count_of(body.free_modes); ++m) {
      link(Layer::force, node.index, system_.first_multiplier[node.region.body] + m,
           body.free_modes[m].at(system_.targets[node.index].place) / node.region.size);
    }
  }

  [[nodiscard]] const std::vector<Eigen::Triplet<double>>& links() const { return links_; }

 private:
  /// Adds `amount` times an unknown to a density.
  void link(Layer layer, int node, int unknown, Complex amount) {
    for (int c = 0; c < n_components_; ++c) {
      const double part = dot(amount, axis(c));
      if (part != 0) links_.emplace_back(system_.density_index(layer, node, c), unknown, part);
    }
  }

  /// Adds `factor` times a region's own motion at a node, along one direction, to a density.
  void link_motion(Layer layer, int node, int region, Complex direction, double factor) {
    int unknown = system_.first_motion[region];
    for (const RigidMode& mode : model_.regions[region].own_modes) {
      const double along = dot(mode.at(system_.targets[node].place), direction);
      link(layer, node, unknown++, factor / model_.least_stiffness * along * direction);
    }
  }

  void prescribe(Layer layer, int node, Complex amount) {
    for (int c = 0; c < n_components_; ++c) {
      system_.data[system_.density_index(layer, node, c)] += dot(amount, axis(c));
    }
  }

  void describe_component(const Node& node, const Prescription& p, int c) {
    const Complex base = model_.base_of(node.face.region);
    const double stiffness = node.region.physics->stiffness();
    const int i = node.index;
    const int unknown = i * n_components_ + c;
    const Complex direction = p.direction(c);
    if (model_.curves[node.face.curve].condition.holds(c)) {
      link(Layer::force, i, unknown, direction / node.spacing());
      link_motion(Layer::jump, i, node.face.region, direction, -stiffness);
      if (node.face.conductor >= 0) {
        link(Layer::jump, i, system_.first_conductor + node.face.conductor, stiffness);
      } else {
        prescribe(Layer::jump, i, stiffness * dot(p.value - base, direction) * direction);
      }
    } else if (p.spring * node.spacing() > stiffness) {
      // On a stiff spring t would be the difference of two large numbers, so solve for it.
      link(Layer::force, i, unknown, 1 / node.spacing());
      link(Layer::jump, i, unknown, -stiffness / (p.spring * node.spacing()));
      link_motion(Layer::jump, i, node.face.region, direction, -stiffness);
      prescribe(Layer::jump, i, stiffness * (p.load / p.spring - base));
    } else {
      link(Layer::jump, i, unknown, direction);
      link(Layer::force, i, unknown, -p.spring / stiffness);
      link_motion(Layer::force, i, node.face.region, direction, -p.spring);
      prescribe(Layer::force, i, dot(p.load - p.spring * base, direction) * direction);
    }
  }

  /// The two nodes of an interface share their unknowns: w on the stiffer side, and t.
  void bond(const Node& node, const Curve& curve) {
    std::array<int, 2> regions = curve.regions;
    std::array<int, 2> nodes{node.index,
                             node.index + first_node(curve.faces[1]) - first_node(curve.faces[0])};
    const auto stiffness = [&](int side) {
      return model_.regions[regions[side]].physics->stiffness();
    };
    if (stiffness(1) > stiffness(0)) {
      std::swap(regions[0], regions[1]);
      std::swap(nodes[0], nodes[1]);
    }
    for (int c = 0; c < n_components_; ++c) {
      const int value = nodes[0] * n_components_ + c;
      const int load = nodes[1] * n_components_ + c;
      link(Layer::jump, nodes[0], value, axis(c));
      link(Layer::jump, nodes[1], value, stiffness(1) / stiffness(0) * axis(c));
      link_motion(Layer::jump, nodes[1], regions[0], axis(c), stiffness(1));
      link_motion(Layer::jump, nodes[1], regions[1], axis(c), -stiffness(1));
      link(Layer::force, nodes[0], load, -axis(c) / node.spacing());
      link(Layer::force, nodes[1], load, axis(c) / node.spacing());
    }
  }

  /// Where a crack's faces touch, their pressure is unknown in place of the opening, and where they
  /// stick, their shear in place of the sliding.
  void close(const Node& node, Grip grip, double friction) {
    const Complex tangent = node.tangent();
    const double drag = grip == Grip::stick ? 0 : grip == Grip::forward ? friction : -friction;
    link(Layer::force, node.index, 2 * node.index + 1,
         Complex(-drag, 1) * tangent / node.spacing());
    if (grip == Grip::stick) {
      link(Layer::force, node.index, 2 * node.index, tangent / node.spacing());
    } else {
      link(Layer::jump, node.index, 2 * node.index, tangent);
    }
  }

  [[nodiscard]] int first_node(int face) const {
    return mesh_.elements[mesh_.first_element[face]].first_node;
  }

  const Model& model_;
  const Discretisation& mesh_;
  System& system_;
  int n_components_;
  std::vector<Eigen::Triplet<double>> links_;
};

}  // namespace

void choose_unknowns(const Model& model, const Discretisation& mesh, std::span<const Grip> grips,
                     System& system) {
  const int n_densities = 2 * mesh.n_nodes() * system.n_components;
  system.data.setZero(n_densities);
  system.expansion.resize(n_densities, system.size());
  Linker linker(model, mesh, system);
  for_each_node(model, mesh, [&](const Node& node) {
    linker.describe(node, grips.empty() ? Grip::open : grips[node.index]);
  });
  system.expansion.setFromTriplets(linker.links().begin(), linker.links().end());
}

}  // namespace kerf::bem
