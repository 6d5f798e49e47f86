#include "bem/adapt/indicators.hpp"

#include <algorithm>

#include "bem/space/thin_wedges.hpp"

namespace kerf::bem {
namespace {

/// A result that is nearly 0 may be discretisation error, which is no guide to its final size.
double guide(const Scale& scale) {
  return scale.vanishes() ? scale.fallback : std::max(scale.size, 1e-3 * scale.fallback);
}

/// The points at which results are taken.
struct Sites {
  meshes::BoxTree tips;
  /// The probes inside the domain, and those on its curves.
  const meshes::BoxTree* inside;
  meshes::BoxTree boundary_values;
  meshes::BoxTree boundary_gradients;
};

Sites sites_of(const Results& results, const Request& request) {
  const Structure& structure = results.densities.structure();
  const std::vector<Apex>& apexes = results.densities.loading->apexes;
  std::array<std::vector<meshes::Box>, 3> boxes;
  for (const int v : structure.tips) {
    boxes[0].push_back({structure.vertices[v].position, structure.vertices[v].position});
  }
  // The end of a contact zone lies where a K vanishes.
  for (int c = 0; c < count_of(results.densities.stretches); ++c) {
    for (const Stretch& stretch : results.densities.stretches[c]) {
      const Complex end = structure.curves[c].path.place(stretch.to).position();
      if (stretch.doubt > 0) boxes[0].push_back({end, end});
    }
  }
  for (int i = 0; i < count_of(request.probes); ++i) {
    const Location& location = request.probes[i];
    if (location.kind == Location::Kind::inside) continue;
    const meshes::Box point{location.position, location.position};
    if (results.probes[i].value) boxes[1].push_back(point);
    // At a corner the data alone give the gradient.
    const bool from_data = location.kind == Location::Kind::at_vertex &&
                           apexes[location.index].exponent != infinity &&
                           std::abs(apexes[location.index].exponent - 1) > 1e-3;
    if (results.probes[i].gradient && !from_data) boxes[2].push_back(point);
  }
  return {meshes::BoxTree(std::move(boxes[0])), &request.probes_inside,
          meshes::BoxTree(std::move(boxes[1])), meshes::BoxTree(std::move(boxes[2]))};
}

/// The mean slope of w along an element, or its mean load.
double typical_gradient(const Densities& densities, int element) {
  const Panel& panel = densities.mesh->panel_of(element);
  return std::max(
      2 * modulus(panel.basis().mode(densities.on(element, Layer::jump), 1)) / panel.length(),
      modulus(panel.basis().mode(densities.on(element, Layer::force), 0)));
}

double weight_of(const Results& results, const Sites& sites, int element) {
  const Structure& structure = results.densities.structure();
  const Loading& loading = *results.densities.loading;
  const Face& face = results.densities.face_of(element);
  const Region& region = structure.regions[face.region];
  const Curve& curve = structure.curves[face.curve];
  const Panel& panel = results.densities.mesh->panel_of(element);
  const double h = panel.length();
  const double n = panel.order();
  const meshes::Box box = panel.box();

  double decay = face.kind == FaceKind::crack ? 0 : 1;
  for (const int end : {0, 1}) {
    if (panel.span().from.end == end || panel.span().to.end == end) {
      decay = std::min(decay, loading.apexes[curve.vertices[end]].decay);
    }
  }
  // The share of the error that is left at a distance, and its gradient there.
  const auto left_at = [&](double distance) {
    return distance <= h ? 1 : std::pow(h / distance, decay);
  };
  const auto slope_at = [&](double distance) {
    return left_at(distance) / std::max(distance, h / (n * n));
  };

  const Scales& scales = results.scales;
  const double value = guide(scales.value) * region.physics->stiffness();
  const double gradient = guide(scales.gradient_in(region));
  const double to_inside = sites.inside->distance_to_nearest(box);
  const double reach =
      std::min({region.size / 4, to_inside, sites.boundary_values.distance_to_nearest(box)});
  double weight = left_at(reach) / value;
  if (curve.condition.holds_any()) {
    weight = std::max(weight, left_at(region.size / 4) / guide(scales.total));
  }
  // A gradient above the usual size is measured against itself. Near a singular point it is that of
  // the element, and falls off no faster than the distance.
  constexpr double sure_share = 0.1;
  const double own =
      sure_share * typical_gradient(results.densities, element) * h / std::max(to_inside, h);
  weight = std::max(weight, slope_at(to_inside) / std::max(gradient, own));
  weight = std::max(weight, slope_at(sites.boundary_gradients.distance_to_nearest(box)) /
                                (boundary_slack * gradient));
  if (const double distance = sites.tips.distance_to_nearest(box); distance < infinity) {
    const double near = std::max(distance, h / n);
    weight = std::max(weight, left_at(distance) / (std::sqrt(near) * guide(scales.intensity)));
    if (structure.traits().has_t_stress) {
      weight = std::max(weight, left_at(distance) / (near * boundary_slack * gradient));
    }
  }
  // At a crack's mouth the errors of the wall and the crack tend to cancel, in their coefficients
  // and in the change between two rounds. So neither may come close to the tolerance.
  for (const int end : {0, 1}) {
    if (panel.span().touches(end) && is_mouth(loading, curve.vertices[end]))
      return mouth_caution * weight;
  }
  return weight;
}

/// A peak on one wall also feels the error on the other walls near it.
void add_peak_neighbours(const Results& results, std::vector<Indicator>& indicators) {
  const Densities& densities = results.densities;
  std::vector<meshes::Box> boxes;
  for (const GroupPeak& peak : results.peaks) {
    if (peak.value) boxes.push_back({peak.position, peak.position});
  }
  const meshes::BoxTree peaks(std::move(boxes));
  const double scale = boundary_slack * guide(results.scales.gradient);
  for (int e = 0; e < count_of(densities.mesh->elements); ++e) {
    const Panel& panel = densities.mesh->panel_of(e);
    const double h = panel.length();
    const double distance = peaks.distance_to_nearest(panel.box());
    if (distance < h / 8 || results.roughness[e].tail == 0) continue;
    indicators[densities.mesh->elements[e].panel].peak_error =
        results.roughness[e].tail * std::min(1.0, h / distance) / (distance * scale);
  }
}

}  // namespace

std::vector<Indicator> indicators_of(const Results& results, const Request& request) {
  const Discretisation& mesh = *results.densities.mesh;
  const Sites sites = sites_of(results, request);
  std::vector<Indicator> indicators(mesh.panels.size());
  for (int e = 0; e < count_of(mesh.elements); ++e) {
    const Roughness& roughness = results.roughness[e];
    if (roughness.tail == 0) continue;
    Indicator& indicator = indicators[mesh.elements[e].panel];
    const double error = roughness.tail * weight_of(results, sites, e);
    if (error > indicator.error) indicator = {error, 0, roughness};
  }
  // What the panels of a thin wedge miss acts as a load on it, to which it yields far more than a
  // solid body does.
  for (const FacingPanels& pair : facing_panels(mesh)) {
    for (const int p : pair.panels) indicators[p].error /= pair.angle;
  }
  add_peak_neighbours(results, indicators);
  for (const GroupPeak& peak : results.peaks) {
    const double scale = std::max(guide(results.scales.gradient), std::abs(peak.value.value_or(0)));
    for (const int e : peak.rivals) {
      // Next to a corner the error of a derivative need not fall, and the limit takes over.
      const Panel& panel = mesh.panel_of(e);
      if (panel.span().width() < corner_zone) continue;
      indicators[mesh.elements[e].panel].peak_error =
          results.roughness[e].slope_error / (boundary_slack * scale);
    }
  }
  return indicators;
}

}  // namespace kerf::bem
