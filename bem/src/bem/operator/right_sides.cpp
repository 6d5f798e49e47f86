#include "bem/operator/right_sides.hpp"

#include "bem/base/assertion.hpp"
#include "bem/space/node.hpp"

namespace kerf::bem {
namespace {

/// The part of w and t that a node's law takes from the data.
void prescribe(const System& system, const Loading& loading, const Node& node, double* data) {
  if (node.curve.is_interface) return;
  const UnknownMap& unknowns = system.unknowns;
  const NodeLaw& law = system.laws[node.index];
  const Prescription p = loading.data->at(node.curve, node.mark(), node.face.sign);
  const Complex base = loading.base_of(node.face.region);
  const double stiffness = node.region.physics->stiffness();
  for (int c = 0; c < unknowns.n_components(); ++c) {
    const Complex direction = law.direction(c);
    const auto add = [&](Layer layer, double factor, Complex amount) {
      unknowns.add(data + unknowns.density(layer, node.index, 0),
                   factor * dot(amount, direction) * direction);
    };
    switch (law.rules[c]) {
      case Rule::loaded:
      case Rule::touching:
        add(Layer::force, 1, p.load - law.spring * base);
        break;
      case Rule::stiff_spring:
        add(Layer::jump, stiffness, p.load / law.spring - base);
        break;
      case Rule::held:
        add(Layer::jump, stiffness, p.value - base);
        break;
      case Rule::floating:
      case Rule::bonded:
        break;
    }
  }
}

/// The particular fields in a node's equations, and the base in the means of the free modes.
void add_nodal_terms(const System& system, const Loading& loading, const Node& node,
                     double* known) {
  const Structure& structure = system.structure();
  const UnknownMap& unknowns = system.unknowns;
  const Target& target = system.targets[node.index];
  const int region = node.face.region;
  unknowns.add(known + unknowns.nodal(node.index, 0),
               -loading.particular(region, target, node.face.equation()));
  if (node.face.kind != FaceKind::wall || node.curve.is_interface) return;
  const std::vector<RigidMode>& modes = structure.body_of(region).free_modes;
  for (int m = 0; m < count_of(modes); ++m) {
    const Complex mode =
        system.mesh->measure[node.index] / structure.size * modes[m].at(target.place);
    known[unknowns.multiplier(node.region.body, m)] -=
        structure.least_stiffness * dot(loading.base_of(region), mode);
  }
}

/// The total loads on the conductors, and what is known at infinity.
void add_global_terms(const System& system, const Loading& loading, double* known) {
  const Structure& structure = system.structure();
  for (int k = 0; k < count_of(structure.conductors); ++k) {
    known[system.unknowns.conductor(k)] += loading.data->total_on(*structure.conductors[k]);
  }
  if (!structure.exterior) return;
  const int region = *structure.exterior;
  const Complex total = loading.balance.exterior_load;
  for (int c = 0; c < structure.n_components(); ++c) {
    const auto [direction, is_free] = far_equation(structure, region, c);
    known[system.unknowns.constant(region, c)] +=
        dot(is_free ? -logarithm_offset(structure.regions[region], total) : total, direction);
  }
}

}  // namespace

bool RightSides::has_data(const System& system, int element) const {
  const Face& face = system.mesh->face_of(element);
  return (face.carries(Layer::force) && has_data(system, element, Layer::force)) ||
         (face.carries(Layer::jump) && has_data(system, element, Layer::jump));
}

RightSides right_sides_of(const System& system,
                          std::span<const std::shared_ptr<const Loading>> loadings) {
  const int count = count_of(loadings);
  RightSides sides{Eigen::MatrixXd::Zero(system.unknowns.n_densities(), count),
                   Eigen::MatrixXd::Zero(system.size(), count)};
  for (int k = 0; k < count; ++k) {
    const Loading& loading = *loadings[k];
    KERF_ASSERT(loading.structure == system.mesh->structure);
    double* data = sides.data.col(k).data();
    double* local = sides.local.col(k).data();
    for_each_node(*system.mesh, [&](const Node& node) {
      prescribe(system, loading, node, data);
      add_nodal_terms(system, loading, node, local);
    });
    add_global_terms(system, loading, local);
    for (const Entry& term : system.on_densities)
      local[term.row()] -= term.value() * data[term.col()];
  }
  return sides;
}

}  // namespace kerf::bem
