#include "bem/operator/system.hpp"

#include <algorithm>

#include "bem/operator/unknowns.hpp"
#include "bem/space/node.hpp"

namespace kerf::bem {
namespace {

/// Writes the equations, given the densities.
class Builder {
 public:
  Builder(const Model& model, const Discretisation& mesh, System& system)
      : model_(model), mesh_(mesh), system_(system), n_components_(model.n_components()) {}

  void build() {
    for_each_node(model_, mesh_, [&](const Node& node) {
      add_collocation(node);
      add_integrals(node);
    });
    add_far_field();
    for (int k = 0; k < count_of(model_.conductors); ++k) {
      system_.right_side[system_.first_conductor + k] = model_.conductors[k];
    }
    system_.local.setFromTriplets(local_.begin(), local_.end());
    for (int e = 0; e < count_of(mesh_.elements); ++e) system_.layers.push_back(layers_of(e));
  }

 private:
  /// Adds dot(factor, density) to an equation.
  void add_term(int row, Layer layer, int node, Complex factor) {
    for (int c = 0; c < n_components_; ++c) {
      const double part = dot(factor, axis(c));
      if (part == 0) continue;
      const int index = system_.density_index(layer, node, c);
      for (SparseRows::InnerIterator entry(system_.expansion, index); entry; ++entry) {
        local_.emplace_back(row, entry.index(), part * entry.value());
      }
      system_.right_side[row] -= part * system_.data[index];
    }
  }

  void add_collocation(const Node& node) {
    const Target& target = system_.targets[node.index];
    const Physics& physics = *node.region.physics;
    const bool is_crack = node.face.kind == FaceKind::crack;
    Complex remote = 0;
    if (model_.is_unbounded(node.face.region)) {
      const Gradient& gradient = model_.remote->gradient;
      remote = is_crack ? physics.load(gradient, target.normal)
                        : physics.slope(gradient, target.place - Place{node.region.center});
    }
    for (int c = 0; c < n_components_; ++c) {
      const int row = node.index * n_components_ + c;
      system_.right_side[row] -= dot(remote, axis(c));
      if (is_crack) {
        add_term(row, Layer::force, node.index, -node.spacing() * axis(c));
      } else {
        const double share = node.face.kind == FaceKind::wall ? 0.5 : 1;
        add_term(row, Layer::jump, node.index, -share * axis(c));
        local_.emplace_back(row, system_.constant_index(node.face.region, c), 1);
      }
    }
  }

  /// The direction of one of a region's equations for its total load, or for its constant.
  [[nodiscard]] std::pair<Complex, bool> far_direction(int region, int c) const {
    if (!model_.is_unbounded(region) || model_.remote->free_directions.empty()) {
      return {axis(c), false};
    }
    const std::vector<Complex>& free = model_.remote->free_directions;
    return {free[0] * axis(c), c < count_of(free)};
  }

  /// A node's share of the total loads, and of the means that fix the free motions.
  void add_integrals(const Node& node) {
    if (node.face.kind == FaceKind::crack) return;
    const double measure = mesh_.measure[node.index];
    for (int c = 0; c < n_components_; ++c) {
      const auto [direction, is_free] = far_direction(node.face.region, c);
      if (is_free) continue;
      add_term(system_.constant_index(node.face.region, c), Layer::force, node.index,
               measure * direction);
    }
    if (node.face.conductor >= 0) {
      local_.emplace_back(system_.first_conductor + node.face.conductor, node.index,
                          measure / node.spacing());
    }
    if (node.face.kind == FaceKind::wall) add_means(node);
  }

  void add_means(const Node& node) {
    const Place& place = system_.targets[node.index].place;
    const double measure = mesh_.measure[node.index];
    const std::vector<RigidMode>& own_modes = node.region.own_modes;
    const int first_motion = system_.first_motion[node.face.region];
    for (int m = 0; m < count_of(own_modes); ++m) {
      add_term(first_motion + m, Layer::jump, node.index,
               measure / node.region.size * own_modes[m].at(place));
    }
    if (model_.curves[node.face.curve].is_interface) return;
    const Body& body = model_.bodies[node.region.body];
    const double stiffness = model_.least_stiffness;
    for (int m = 0; m < count_of(body.free_modes); ++m) {
      const int row = system_.first_multiplier[node.region.body] + m;
      const Complex mode = measure / model_.size * body.free_modes[m].at(place);
      add_term(row, Layer::jump, node.index, stiffness / node.region.physics->stiffness() * mode);
      for (int k = 0; k < count_of(own_modes); ++k) {
        local_.emplace_back(row, first_motion + k, dot(own_modes[k].at(place), mode));
      }
      system_.right_side[row] -= stiffness * dot(body.base, mode);
    }
  }

  void add_far_field() {
    if (!model_.remote) return;
    const Remote& remote = *model_.remote;
    const Region& region = model_.regions[remote.region];
    for (int c = 0; c < n_components_; ++c) {
      const auto [direction, is_free] = far_direction(remote.region, c);
      const int row = system_.constant_index(remote.region, c);
      const Complex known =
          is_free ? -logarithm_offset(region, remote.total_load) : remote.total_load;
      system_.right_side[row] += dot(known, direction);
      for (int k = 0; is_free && k < n_components_; ++k) {
        local_.emplace_back(row, system_.constant_index(remote.region, k), dot(direction, axis(k)));
      }
    }
  }

  [[nodiscard]] std::vector<Layer> layers_of(int e) const {
    const Element& element = mesh_.elements[e];
    const int count = mesh_.panel_of(e).order() * n_components_;
    std::vector<Layer> layers;
    for (const Layer layer : {Layer::force, Layer::jump}) {
      const int first = system_.density_index(layer, element.first_node, 0);
      const int* starts = system_.expansion.outerIndexPtr();
      if (model_.faces[element.face].carries(layer) &&
          (starts[first + count] > starts[first] ||
           !system_.data.segment(first, count).isZero(0))) {
        layers.push_back(layer);
      }
    }
    return layers;
  }

  const Model& model_;
  const Discretisation& mesh_;
  System& system_;
  int n_components_;
  std::vector<Eigen::Triplet<double>> local_;
};

}  // namespace

System::System(const Model& model, const Discretisation& mesh, std::span<const Grip> grips)
    : n_components(model.n_components()), targets(mesh.n_nodes()) {
  for_each_node(model, mesh, [&](const Node& node) {
    targets[node.index] = {node.panel.place(node.parameter),
                           node.spacing() * normal_of(node.tangent()), node.panel_index,
                           node.parameter};
  });
  first_conductor = constant_index(count_of(model.regions), 0);
  int n_unknowns = first_conductor + count_of(model.conductors);
  for (const Body& body : model.bodies) {
    first_multiplier.push_back(std::exchange(n_unknowns, n_unknowns + count_of(body.free_modes)));
  }
  for (const Region& region : model.regions) {
    first_motion.push_back(std::exchange(n_unknowns, n_unknowns + count_of(region.own_modes)));
  }
  right_side.setZero(n_unknowns);
  local.resize(n_unknowns, n_unknowns);
  choose_unknowns(model, mesh, grips, *this);
  Builder(model, mesh, *this).build();
}

std::vector<Complex> System::layer_of(const Eigen::VectorXd& densities, Layer layer) const {
  std::vector<Complex> result(targets.size());
  for (int node = 0; node < count_of(result); ++node) {
    const int index = density_index(layer, node, 0);
    result[node] = {densities[index], n_components == 2 ? densities[index + 1] : 0};
  }
  return result;
}

bool System::has_data(const Discretisation& mesh, int element) const {
  return std::ranges::any_of(layers[element], [&](Layer layer) {
    const int first = density_index(layer, mesh.elements[element].first_node, 0);
    return !data.segment(first, mesh.panel_of(element).order() * n_components).isZero(0);
  });
}

std::vector<int> System::globals_of(const Model& model, const Face& face) const {
  std::vector<int> unknowns;
  if (face.kind == FaceKind::crack) return unknowns;
  const auto add = [&](int first, int count) {
    for (int k = 0; k < count; ++k) unknowns.push_back(first + k);
  };
  const Region& region = model.regions[face.region];
  add(constant_index(face.region, 0), n_components);
  add(first_conductor + face.conductor, face.conductor >= 0 ? 1 : 0);
  add(first_motion[face.region], count_of(region.own_modes));
  if (!model.curves[face.curve].is_interface) {
    add(first_multiplier[region.body], count_of(model.bodies[region.body].free_modes));
  }
  return unknowns;
}

std::vector<Equations> group_equations(const Model& model, const Discretisation& mesh,
                                       const System& system, std::span<const int> elements) {
  std::vector<Equations> groups;
  for (const int e : elements) {
    const Face& face = model.faces[mesh.elements[e].face];
    if (groups.empty() || groups.back().region != face.region ||
        groups.back().quantity != face.equation()) {
      groups.push_back({face.region, face.equation(), {}});
    }
    const auto first = system.targets.begin() + mesh.elements[e].first_node;
    groups.back().targets.insert(groups.back().targets.end(), first,
                                 first + mesh.panel_of(e).order());
  }
  return groups;
}

}  // namespace kerf::bem
