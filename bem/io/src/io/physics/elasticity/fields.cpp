// The displacement and the stress as samples, and the loads as a picture shows them.

#include <cmath>

#include "io/physics/elasticity/elasticity.hpp"

namespace kerf::io::elasticity {

namespace {

Sample sample_of(const ElasticProbe& probe) {
  Sample sample{.error_estimate = probe.error_estimate};
  if (probe.displacement) sample.value = to_complex(*probe.displacement);
  if (probe.stress) sample.gradient = {probe.stress->xx, probe.stress->yy, probe.stress->xy};
  return sample;
}

Complex load_of(const ElasticSide& side) {
  return to_complex(to_value(side.traction));
}

/// sigma_zz is nu (sigma_xx + sigma_yy) in plane strain, and 0 in plane stress.
Tensor stress_of(const Sample& sample, const ElasticMaterial& material) {
  const auto [xx, yy, xy] = sample.gradient;
  const double factor = material.plane == Plane::strain ? material.poisson : 0;
  return {xx, yy, xy, factor * (xx + yy)};
}

double von_mises_stress(const Tensor& stress) {
  const auto [xx, yy, xy, zz] = stress;
  return std::hypot(std::hypot(xx - yy, yy - zz, zz - xx) / std::sqrt(2.0), std::sqrt(3.0) * xy);
}

double largest_principal_stress(const Sample& sample) {
  const auto [xx, yy, xy] = sample.gradient;
  return (xx + yy) / 2 + std::hypot((xx - yy) / 2, xy);
}

/// t . sigma t, where t is the tangent of the curve.
double hoop_stress(const Sample& sample) {
  const auto [xx, yy, xy] = sample.gradient;
  const auto [nx, ny] = to_point(sample.normal);
  return xx * ny * ny + yy * nx * nx - 2 * xy * nx * ny;
}

Condition condition_of(const SampledCurve& curve) {
  const bool holds_x = curve.has("displacement_x");
  const bool holds_y = curve.has("displacement_y");
  if (curve.has("displacement") || (holds_x && holds_y)) {
    return {Role::clamped, "Displacement held"};
  }
  if (holds_x || holds_y || curve.has("displacement_normal")) {
    return {Role::roller, "One component held", Complex(holds_x ? 1 : 0, holds_y ? -1 : 0)};
  }
  if (curve.conditions.empty()) return {Role::free, "Free edge"};
  return {Role::force, "Load"};
}

Complex applied_load(const SampledCurve& curve, std::size_t point, int side) {
  const Complex traction = curve.sides[side][point].load;
  const Complex normal = curve.normals[point];
  if (std::isnan(traction.real()) || curve.state_at(point) != ContactState::open) return 0;
  if (curve.kind == CurveKind::crack) return traction;
  if (!curve.has("traction") && !curve.has("pressure")) return 0;
  if (curve.has("displacement_normal")) return traction - dot(traction, normal) * normal;
  return {curve.has("displacement_x") ? 0 : traction.real(),
          curve.has("displacement_y") ? 0 : traction.imag()};
}

}  // namespace

Sampling<ElasticProbe, ElasticSide> sampling() {
  return {sample_of, load_of};
}

Fields fields_of(const ElasticProblem& problem, double displacement_scale, double stress_scale) {
  const auto displacement = [](const Sample& s) { return to_point(s.value); };
  const auto stress = [materials = problem.materials()](const Sample& s) {
    return stress_of(s, materials.at(s.material));
  };
  const auto von_mises = [stress](const Sample& s) { return von_mises_stress(stress(s)); };
  return {.primary = {{"displacement", displacement, {"ux", "uy"}, displacement_scale},
                      {"stress", stress, {"stress xx", "stress yy", "stress xy"}, stress_scale}},
          .derived = {{"von_mises", von_mises}},
          .load = {"traction", [](const Sample& s) { return to_point(s.load); }},
          .along_curves = {{"hoop_stress", hoop_stress}},
          .first_scalars = "von_mises",
          .first_vectors = "displacement",
          .contours = {{"Von Mises stress", von_mises, true},
                       {"Largest principal stress", largest_principal_stress, true},
                       gradient_contour("Stress xx", 0),
                       gradient_contour("Stress yy", 1),
                       gradient_contour("Stress xy", 2),
                       {"Displacement x", [](const Sample& s) { return s.value.real(); }},
                       {"Displacement y", [](const Sample& s) { return s.value.imag(); }}},
          .is_displacement = true,
          .has_contact = true};
}

Loading loading_of(const ElasticProblem& problem) {
  Loading loading{condition_of, applied_load, {}, "Remote stress", problem.materials().size() > 1};
  const Stress s = problem.remote_stress();
  if (const double size = std::max(std::hypot(s.xx, s.xy), std::hypot(s.xy, s.yy)); size > 0) {
    loading.remote = [s, size](Complex n) {
      return Complex(s.xx * n.real() + s.xy * n.imag(), s.xy * n.real() + s.yy * n.imag()) / size;
    };
  }
  return loading;
}

}  // namespace kerf::io::elasticity
