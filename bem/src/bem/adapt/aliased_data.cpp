#include "bem/adapt/aliased_data.hpp"

#include <algorithm>

#include "bem/curves/orthogonal_modes.hpp"

namespace kerf::bem {
namespace {

/// The prescribed parts of w and t on an element, at the nodes of a basis.
std::array<std::vector<Complex>, 2> sample_data(const Densities& densities, int element,
                                                const Basis& at) {
  const Face& face = densities.face_of(element);
  const Curve& curve = densities.structure().curves[face.curve];
  const Panel& panel = densities.mesh->panel_of(element);
  const double stiffness = densities.structure().regions[face.region].physics->stiffness();
  // As in Rule: a stiff spring prescribes w, and a soft one t.
  const bool is_stiff =
      curve.spring(panel.span().mark(0), face.sign) * panel.length() > stiffness * panel.order();
  std::array data{std::vector<Complex>(at.size()), std::vector<Complex>(at.size())};
  for (int j = 0; j < at.size(); ++j) {
    const Mark mark = panel.span().mark(at.node(j));
    const Prescription given = densities.loading->data->at(curve, mark, face.sign);
    if (is_stiff && given.spring > 0) {
      data[0][j] =
          stiffness / given.spring * (given.load - densities.at(element, Layer::force, at.node(j)));
      continue;
    }
    data[1][j] = given.load -
                 (given.spring > 0 ? given.spring * densities.physical_at(element, at.node(j)) : 0);
    for (const int c : {0, 1}) {
      if (!curve.condition.holds(c)) continue;
      const Complex direction = curve.frame(mark, face.sign) * axis(c);
      data[0][j] += stiffness * dot(given.value, direction) * direction;
    }
  }
  return data;
}

bool is_constant(const std::vector<Complex>& values) {
  return std::ranges::count(values, values[0]) == count_of(values);
}

}  // namespace

std::optional<Layers> aliased_data(const Densities& densities, const Discretisation& finer) {
  const Discretisation& mesh = *densities.mesh;
  std::optional<Layers> change;
  for (int e = 0; e < count_of(mesh.elements); ++e) {
    const Face& face = mesh.face_of(e);
    const Basis& own = mesh.panel_of(e).basis();
    const Basis& larger = finer.panel_of(e).basis();
    if (face.kind != FaceKind::wall || mesh.structure->curves[face.curve].condition.is_empty())
      continue;
    const std::array at_nodes = sample_data(densities, e, own);
    if (std::ranges::all_of(at_nodes, is_constant)) continue;
    const std::array between = sample_data(densities, e, larger);
    for (const int layer : {0, 1}) {
      const double rounding =
          larger.size() * epsilon * modulus(std::ranges::max(between[layer], {}, modulus));
      for (int k = 0; k < own.size(); ++k) {
        const Complex amount = OrthogonalModes::of(larger).coefficient(between[layer], k) -
                               OrthogonalModes::of(own).coefficient(at_nodes[layer], k);
        if (modulus(amount) <= rounding) continue;
        if (!change)
          change =
              Layers{std::vector<Complex>(mesh.n_nodes()), std::vector<Complex>(mesh.n_nodes())};
        OrthogonalModes::of(own).add(k, amount,
                                     std::span(layer == 0 ? change->values : change->loads)
                                         .subspan(mesh.elements[e].first_node));
      }
    }
  }
  return change;
}

}  // namespace kerf::bem
