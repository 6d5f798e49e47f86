#include "bem/results/least_decay.hpp"

#include <algorithm>
#include <kerf/quadrature/handover.hpp>

#include "meshes/box_tree.hpp"

namespace kerf::bem {
namespace {

/// The power of the distance with which w goes at a vertex. Tips and an electrode's edges have no
/// sector.
double exponent_at(const Loading& loading, int vertex) {
  return loading.structure->vertices[vertex].sectors.empty() ? 0.5
                                                             : loading.apexes[vertex].exponent;
}

/// The coefficients of r^exponent fall by this on a panel that touches the vertex.
double decay_at_vertex(const Panel& panel, double exponent) {
  const double k = panel.order() - 1;
  return std::max(0.0, k - exponent) / (k + std::min(exponent, k) + 2);
}

/// On one that does not, they fall by a little more than the vertex's Bernstein radius.
double decay_near_vertex(const Panel& panel, Complex vertex, double exponent) {
  const double k = panel.order() - 1;
  const Complex xi = (Place{vertex} - panel.place(0)) * inverse(panel.derivative(0));
  return std::max(0.0, k - exponent) / ((k + 0.5) * quadrature::bernstein_radius(xi));
}

}  // namespace

std::vector<double> least_decays(const Densities& densities) {
  const Discretisation& mesh = *densities.mesh;
  const Structure& structure = *mesh.structure;
  const Loading& loading = *densities.loading;
  std::vector<meshes::Box> boxes;
  boxes.reserve(structure.tips.size());
  for (const int v : structure.tips)
    boxes.push_back(meshes::box_around(structure.vertices[v].position));
  const meshes::BoxTree tips(std::move(boxes));

  std::vector<double> decays(mesh.panels.size());
  for (int c = 0; c < count_of(structure.curves); ++c) {
    const Curve& curve = structure.curves[c];
    for (int p = mesh.first_panel[c]; p < mesh.first_panel[c + 1]; ++p) {
      const Panel& panel = mesh.panels[p];
      const auto add_near = [&](int v) {
        decays[p] = std::max(decays[p], decay_near_vertex(panel, structure.vertices[v].position,
                                                          exponent_at(loading, v)));
      };
      for (const int end : {0, 1}) {
        if (!panel.span().touches(end)) {
          add_near(curve.vertices[end]);
        } else if (curve.ends[end] == 0) {
          decays[p] = std::max(decays[p],
                               decay_at_vertex(panel, exponent_at(loading, curve.vertices[end])));
        }
      }
      // A tip is always singular. A corner of another curve may well not be, on this side of it.
      tips.for_each_overlapping(meshes::widened(panel.box(), panel.length()), [&](int i) {
        if (std::ranges::count(curve.vertices, structure.tips[i]) == 0) add_near(structure.tips[i]);
      });
    }
  }
  return decays;
}

}  // namespace kerf::bem
