#include "bem/adapt/estimate.hpp"

#include <algorithm>

namespace kerf::bem {
namespace {

using Cause = ErrorTerm::Cause;

ErrorTerm at_element(Cause cause, Difference error, const Densities& densities, int element) {
  return {cause, std::move(error), densities.mesh->panel_of(element).place(0).position(),
          densities.face_of(element).curve};
}

template <class Size>
int largest_element(const Discretisation& mesh, const Size& size_of) {
  int largest = 0;
  for (int e = 1; e < count_of(mesh.elements); ++e) {
    if (size_of(e) > size_of(largest)) largest = e;
  }
  return largest;
}

ErrorTerm corner_term(const Results& results, const std::vector<Indicator>& indicators,
                      Difference error) {
  const Densities& densities = results.densities;
  const std::vector<CornerPanel> corners = corner_panels(densities, results.roughness);
  if (corners.empty()) return {Cause::corner, {}, {}};
  const CornerPanel& worst = *std::ranges::max_element(corners, {}, [&](const CornerPanel& corner) {
    return indicators[densities.mesh->elements[corner.element].panel].error / corner.exponent;
  });
  return {Cause::corner,
          std::move(error),
          densities.structure().vertices[worst.vertex].position,
          densities.face_of(worst.element).curve,
          worst.exponent,
          densities.mesh->panel_of(worst.element).span().width() <= narrowest_span};
}

/// The largest flux density on any edge with Robin's condition.
double largest_robin_flux(const Densities& densities) {
  double largest = 0;
  for (int e = 0; e < count_of(densities.mesh->elements); ++e) {
    const Curve& curve = densities.structure().curves[densities.face_of(e).curve];
    if (!curve.condition.has_spring()) continue;
    for (const Complex t : densities.on(e, Layer::force)) largest = std::max(largest, modulus(t));
  }
  return largest;
}

/// Data that are missed act as a point load F. It changes a total by F, a value by about F / k,
/// and K by about F over the square root of the distance to the tip.
ErrorTerm data_term(const Results& results, double tolerance) {
  const Structure& structure = results.densities.structure();
  ErrorTerm term{Cause::data, {}, {}};
  const std::vector<UnresolvedData>& unresolved = results.densities.loading->resolved.unresolved;
  if (unresolved.empty()) return term;
  std::vector<meshes::Box> boxes;
  boxes.reserve(structure.tips.size());
  for (const int v : structure.tips)
    boxes.push_back(meshes::box_around(structure.vertices[v].position));
  const meshes::BoxTree tips(std::move(boxes));

  const Scales& scales = results.scales;
  const double robin_flux = largest_robin_flux(results.densities);
  double worst = 0;
  for (const UnresolvedData& data : unresolved) {
    const Curve& curve = structure.curves[data.curve];
    const Region& region = structure.region_of(curve.faces[0]);
    const double stiffness = region.physics->stiffness();
    const auto [value, load, spring] = data.integrals;
    double force = load + spring * scales.value.value() + stiffness * value / region.size;
    // Under a large coefficient u follows the ambient value, so that those two terms cancel.
    if (spring > 0 && spring < infinity) force = std::min(force, robin_flux * data.length);
    const double to_tip = tips.distance_to_nearest(meshes::box_around(data.position));
    const double error =
        std::max({curve.is_crack ? 0 : scales.total.relative(force, tolerance),
                  scales.value.relative(force / stiffness, tolerance),
                  scales.intensity.relative(force / std::sqrt(std::max(to_tip, data.length / 4)),
                                            tolerance)});
    // Of data that were not examined nothing is known, and so no digit of the results.
    term.error.size = std::isfinite(force) ? std::min(1.0, term.error.size + error) : 1;
    if (!(error <= worst))
      std::tie(worst, term.place, term.curve) = std::tuple(error, data.position, data.curve);
  }
  return term;
}

}  // namespace

double Estimate::size() const {
  return std::max({panels.error.size, corner.error.size, floor()});
}

double Estimate::floor() const {
  return std::max(
      {rounding.error.size, data.error.size, corner.is_at_limit ? corner.error.size : 0});
}

const ErrorTerm& Estimate::culprit(double tolerance) const {
  if (floor() > tolerance) {
    return data.error.size == floor() ? data : rounding.error.size == floor() ? rounding : corner;
  }
  return corner.error.size > panels.error.size ? corner : panels;
}

Estimate estimate_error(const Results& results, const Request& request,
                        const std::vector<Indicator>& indicators, const SharedErrors& shared,
                        Difference change) {
  const Densities& densities = results.densities;
  const int roughest = largest_element(
      *densities.mesh, [&](int e) { return indicators[densities.mesh->elements[e].panel].error; });
  const int most_moved = largest_element(
      *densities.mesh, [&](int e) { return modulus(densities.on(e, Layer::jump)[0]); });
  Effect rounding = effect_of(shared.rounding, results, request);
  return {at_element(Cause::panels, std::move(change), densities, roughest),
          corner_term(results, indicators, effect_of(shared.corners, results, request).on_results),
          at_element(Cause::rounding, std::move(rounding.on_results), densities, most_moved),
          data_term(results, request.tolerance), rounding.on_values};
}

}  // namespace kerf::bem
