#include "bem/space/unknown_map.hpp"

namespace kerf::bem {

UnknownMap::UnknownMap(const Discretisation& mesh)
    : mesh_(&mesh),
      n_components_(mesh.structure->n_components()),
      n_nodal_(mesh.n_nodes() * n_components_),
      first_conductor_(constant(count_of(mesh.structure->regions), 0)),
      first_multiplier_{conductor(count_of(mesh.structure->conductors))} {
  for (const Body& body : mesh.structure->bodies)
    first_multiplier_.push_back(first_multiplier_.back() + count_of(body.free_modes));
  first_motion_.push_back(first_multiplier_.back());
  for (const Region& region : mesh.structure->regions)
    first_motion_.push_back(first_motion_.back() + count_of(region.own_modes));
}

std::vector<int> UnknownMap::globals_of(const Face& face) const {
  std::vector<int> unknowns;
  if (face.kind == FaceKind::crack) return unknowns;
  const auto append = [&](int first, int last) {
    for (int k = first; k < last; ++k) unknowns.push_back(k);
  };
  append(constant(face.region, 0), constant(face.region + 1, 0));
  if (face.conductor >= 0) unknowns.push_back(conductor(face.conductor));
  append(first_motion_[face.region], first_motion_[face.region + 1]);
  if (!mesh_->structure->curves[face.curve].is_interface) {
    const int body = mesh_->structure->regions[face.region].body;
    append(first_multiplier_[body], first_multiplier_[body + 1]);
  }
  return unknowns;
}

std::vector<Complex> UnknownMap::layer_of(const double* densities, Layer layer) const {
  std::vector<Complex> result(mesh_->n_nodes());
  for (int node = 0; node < count_of(result); ++node)
    result[node] = read(densities + density(layer, node, 0));
  return result;
}

}  // namespace kerf::bem
