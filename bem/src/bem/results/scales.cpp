#include "bem/results/scales.hpp"

#include <algorithm>

#include "bem/results/totals.hpp"
#include "bem/results/trace.hpp"

namespace kerf::bem {

Scales measure_scales(const Densities& densities) {
  const Model& model = *densities.model;
  const Discretisation& mesh = densities.mesh;
  Scales scales;
  double length = 0;
  double gradient_integral = 0;
  double slope_integral = 0;
  for (int e = 0; e < count_of(mesh.elements); ++e) {
    const Face& face = densities.face_of(e);
    const Panel& panel = mesh.panel_of(e);
    const double stiffness = model.regions[face.region].physics->stiffness();
    // A constant offset of the field counts only as far as rounding or the loads bear it out.
    const double offset = modulus(model.base_of(face.region));
    double value =
        std::clamp(model.loads.load * model.size / (4 * stiffness), 1e-3 * offset, offset);
    for (const Complex w : densities.on(e, Layer::jump)) {
      value = std::max(value, modulus(w) / stiffness / (face.kind == FaceKind::crack ? 2 : 1));
    }
    value = std::max(value, modulus(densities.motions[face.region].at(panel.place(0))));
    scales.value.size = std::max(scales.value.size, value);
    if (face.kind == FaceKind::crack) continue;

    const Trace trace(densities, e);
    length += panel.length();
    // An infinite integral would grow with every refinement, and so loosen the tolerance.
    const bool is_in_total =
        !model.curves[face.curve].is_interface && !has_infinite_load(model, mesh.elements[e].face);
    for (int j = 0; j < panel.order(); ++j) {
      const int node = mesh.elements[e].first_node + j;
      const double load = modulus(densities.loads[node]);
      const double gradient =
          face.kind == FaceKind::wall ? magnitude(trace.gradient(panel.basis().node(j))) : load / 2;
      if (is_in_total) scales.total.size += mesh.measure[node] * load;
      gradient_integral += mesh.measure[node] * gradient;
      slope_integral += mesh.measure[node] * gradient / stiffness;
    }
  }
  const double stiffness = model.least_stiffness;
  // The mean stands for the size of the gradient, since its maximum is often infinite.
  scales.gradient = {std::max(model.loads.load, length > 0 ? gradient_integral / length : 0),
                     stiffness * std::max(scales.value.size, model.loads.value) / model.size};
  const double gradient = scales.gradient.value();
  scales.value.fallback = gradient * model.size / (4 * stiffness);
  scales.total.fallback = gradient * model.size;
  scales.intensity.fallback = gradient * std::sqrt(pi * model.longest_crack / 2);
  if (model.traits().reports_gradient_of_u && gradient_integral > 0 &&
      !model.statement->materials.empty()) {
    scales.mean_conductivity = gradient_integral / slope_integral;
  }
  return scales;
}

}  // namespace kerf::bem
