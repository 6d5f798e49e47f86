#include "bem/operator/system.hpp"

#include <algorithm>
#include <tuple>

#include "bem/base/assertion.hpp"
#include "bem/operator/expansion.hpp"
#include "bem/space/node.hpp"

namespace kerf::bem {
namespace {

std::vector<Target> targets_of(const Discretisation& mesh) {
  std::vector<Target> targets;
  targets.reserve(mesh.n_nodes());
  for_each_node(mesh, [&](const Node& node) {
    targets.push_back({node.panel.place(node.parameter), node.spacing() * normal_of(node.tangent()),
                       node.panel_index, node.parameter});
  });
  return targets;
}

/// The entries of L and G.
class LocalTerms {
 public:
  explicit LocalTerms(const System& system)
      : system_(system), structure_(system.structure()), unknowns_(system.unknowns) {
    for_each_node(*system.mesh, [&](const Node& node) {
      add_free_terms(node);
      if (node.face.kind != FaceKind::crack) add_totals(node);
      if (node.face.kind == FaceKind::wall) add_means(node);
    });
    if (structure_.exterior) add_far_constant(*structure_.exterior);
  }

  std::vector<Entry> on_densities;
  std::vector<Entry> on_unknowns;

 private:
  /// Adds dot(factor, density) to an equation.
  void add_term(int row, Layer layer, int node, Complex factor) {
    for (int c = 0; c < unknowns_.n_components(); ++c) {
      const double part = dot(factor, axis(c));
      if (part != 0) on_densities.emplace_back(row, unknowns_.density(layer, node, c), part);
    }
  }

  /// The left side of each integral equation: w / 2 on a wall, w on an electrode and t on a crack.
  void add_free_terms(const Node& node) {
    for (int c = 0; c < unknowns_.n_components(); ++c) {
      const int row = unknowns_.nodal(node.index, c);
      if (node.face.kind == FaceKind::crack) {
        add_term(row, Layer::force, node.index, -node.spacing() * axis(c));
      } else {
        const double share = node.face.kind == FaceKind::wall ? 0.5 : 1;
        add_term(row, Layer::jump, node.index, -share * axis(c));
        on_unknowns.emplace_back(row, unknowns_.constant(node.face.region, c), 1);
      }
    }
  }

  /// A node's share of the total load on its region, and on its conductor.
  void add_totals(const Node& node) {
    const double measure = system_.mesh->measure[node.index];
    for (int c = 0; c < unknowns_.n_components(); ++c) {
      const auto [direction, is_free] = far_equation(structure_, node.face.region, c);
      if (!is_free)
        add_term(unknowns_.constant(node.face.region, c), Layer::force, node.index,
                 measure * direction);
    }
    if (node.face.conductor >= 0) {
      on_unknowns.emplace_back(unknowns_.conductor(node.face.conductor),
                               unknowns_.nodal(node.index, 0), measure / node.spacing());
    }
  }

  /// w has no part in a region's own modes, and u none in a body's free modes.
  void add_means(const Node& node) {
    const Place& place = system_.targets[node.index].place;
    const double measure = system_.mesh->measure[node.index];
    const int region = node.face.region;
    const std::vector<RigidMode>& own_modes = node.region.own_modes;
    for (int m = 0; m < count_of(own_modes); ++m) {
      add_term(unknowns_.motion(region, m), Layer::jump, node.index,
               measure / node.region.size * own_modes[m].at(place));
    }
    if (node.curve.is_interface) return;
    const std::vector<RigidMode>& free_modes = structure_.body_of(region).free_modes;
    for (int m = 0; m < count_of(free_modes); ++m) {
      const int row = unknowns_.multiplier(node.region.body, m);
      const Complex mode = measure / structure_.size * free_modes[m].at(place);
      add_term(row, Layer::jump, node.index,
               structure_.least_stiffness / node.region.physics->stiffness() * mode);
      for (int k = 0; k < count_of(own_modes); ++k) {
        on_unknowns.emplace_back(row, unknowns_.motion(region, k),
                                 dot(own_modes[k].at(place), mode));
      }
    }
  }

  void add_far_constant(int region) {
    for (int c = 0; c < unknowns_.n_components(); ++c) {
      const auto [direction, is_free] = far_equation(structure_, region, c);
      for (int k = 0; is_free && k < unknowns_.n_components(); ++k) {
        on_unknowns.emplace_back(unknowns_.constant(region, c), unknowns_.constant(region, k),
                                 dot(direction, axis(k)));
      }
    }
  }

  const System& system_;
  const Structure& structure_;
  const UnknownMap& unknowns_;
};

}  // namespace

System::System(std::shared_ptr<const Discretisation> on, std::vector<NodeLaw> node_laws)
    : mesh(std::move(on)),
      unknowns(*mesh),
      laws(std::move(node_laws)),
      targets(targets_of(*mesh)),
      expansion(expansion_of(*mesh, unknowns, laws, targets)),
      local(size(), size()) {
  LocalTerms terms(*this);
  std::vector<Entry>& entries = terms.on_unknowns;
  for (const Entry& term : terms.on_densities) {
    for (SparseRows::InnerIterator entry(expansion, term.col()); entry; ++entry) {
      entries.emplace_back(term.row(), entry.index(), term.value() * entry.value());
    }
  }
  local.setFromTriplets(entries.begin(), entries.end());
  on_densities = std::move(terms.on_densities);
}

bool System::has_unknowns(int element, Layer layer) const {
  const auto [first, count] = unknowns.densities_of(layer, element);
  return expansion.outerIndexPtr()[first + count] > expansion.outerIndexPtr()[first];
}

FarEquation far_equation(const Structure& structure, int region, int component) {
  const std::vector<Complex>& free = structure.body_of(region).free_translations;
  if (!structure.is_unbounded(region) || free.empty()) return {axis(component), false};
  return {free[0] * axis(component), component < count_of(free)};
}

std::vector<Equations> group_equations(const System& system, std::span<const int> elements) {
  KERF_ASSERT(std::ranges::is_sorted(elements));
  const Discretisation& mesh = *system.mesh;
  std::vector<Equations> groups;
  for (const int e : elements) {
    const Face& face = mesh.face_of(e);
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
