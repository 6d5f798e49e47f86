#include "bem/results/totals.hpp"

#include <algorithm>

namespace kerf::bem {

bool has_infinite_load(const Model& model, int face) {
  for (const int v : model.curve_of(face).vertices) {
    for (const Sector& sector : model.vertices[v].sectors) {
      if (sector.value_jumps && (sector.arms[0].face == face || sector.arms[1].face == face)) {
        return true;
      }
    }
  }
  return false;
}

std::vector<BoundaryGroup> boundary_groups(const Model& model) {
  std::vector<BoundaryGroup> groups;
  groups.reserve(model.groups.size() + 1);
  for (const std::string& name : model.groups) groups.push_back({name, {}});
  groups.push_back({"*", {}});
  for (int f = 0; f < count_of(model.faces); ++f) {
    const Curve& curve = model.curve_of(f);
    if (curve.is_crack || curve.is_interface) continue;
    for (const int group : curve.groups) groups[group].faces.push_back(f);
    if (!curve.condition.is_empty() && curve.condition.parts()[0]->group == other_edges) {
      groups.back().faces.push_back(f);
    }
  }
  std::erase_if(groups, [](const BoundaryGroup& group) { return group.faces.empty(); });
  return groups;
}

Totals totals_of(const Densities& densities, const BoundaryGroup& group) {
  const Model& model = *densities.model;
  const Discretisation& mesh = densities.mesh;
  Totals totals;
  Complex load = 0;
  for (const int f : group.faces) {
    const Face& face = model.faces[f];
    for (int e = mesh.first_element[f]; e < mesh.first_element[f + 1]; ++e) {
      const int first = mesh.elements[e].first_node;
      const Panel& panel = mesh.panel_of(e);
      const std::vector<double> lengths = panel.measure({0, 0});
      for (int j = 0; j < count_of(lengths); ++j) {
        load += mesh.measure[first + j] * densities.loads[first + j];
        if (face.sign > 0) {
          totals.mean += lengths[j] * densities.physical(face.region, densities.values[first + j],
                                                         panel.place(panel.basis().node(j)));
        }
      }
    }
    if (face.sign > 0) totals.length += model.curves[face.curve].path.length();
  }
  totals.mean /= totals.length;
  if (std::ranges::none_of(group.faces, [&](int f) { return has_infinite_load(model, f); })) {
    totals.load = load;
  }
  return totals;
}

Complex remote_constant(const Densities& densities, const Remote& remote) {
  if (count_of(remote.free_directions) == densities.model->n_components()) return 0;
  const Region& region = densities.model->regions[remote.region];
  return densities.physical(remote.region,
                            densities.constants[remote.region] +
                                logarithm_offset(region, remote.total_load) -
                                region.physics->slope(remote.gradient, region.center),
                            {});
}

}  // namespace kerf::bem
