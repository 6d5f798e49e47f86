#include "io/scene.hpp"

#include <utility>

#include "io/fields/field_mesh.hpp"

namespace kerf::io {

namespace {

Sample to_sample(const PotentialSide& side) {
  Sample sample = io::to_sample(side.fields);
  if (side.flux) sample.load = *side.flux;
  return sample;
}

Sample to_sample(const ElasticSide& side) {
  Sample sample = io::to_sample(side.fields);
  if (side.traction) sample.load = to_complex(*side.traction);
  return sample;
}

template <class Side>
SampledCurve to_sampled(const OutlineCurve<Side>& curve) {
  SampledCurve sampled{curve.name, curve.kind, curve.conditions, {}, {}, {}, curve.contact};
  for (const Point point : curve.points) sampled.points.push_back(to_complex(point));
  for (const Vector normal : curve.normals) sampled.normals.push_back(to_complex(normal));
  for (const Side& side : curve.left) {
    sampled.sides[0].emplace_back(to_sample(side)).material = curve.left_material;
  }
  for (const Side& side : curve.right) {
    sampled.sides[1].emplace_back(to_sample(side)).material = curve.right_material;
  }
  return sampled;
}

Box window_of(const Scene& scene) {
  Box box;
  for (const SampledCurve& curve : scene.curves) {
    for (const Complex point : curve.points) box.add(point);
  }
  if (scene.domain == Domain::interior) return box;
  // A crowd of curves needs less room round it than one does.
  const double margin = box.size() * (scene.curves.size() > 50 ? 0.12 : 0.45);
  box = box.widened(margin);
  const Complex half(std::max(box.width(), 1.3 * box.height()) / 2,
                     std::max(box.height(), 0.6 * box.width()) / 2);
  return {box.center() - half, box.center() + half};
}

template <class S>
Scene scene_of(const S& solution, std::vector<ElasticMaterial> materials) {
  Scene scene;
  scene.materials = std::move(materials);
  bool has_regions = false;
  {
    const auto solved = outline(solution);
    scene.domain = solved.domain;
    for (const auto& curve : solved.curves) {
      scene.curves.push_back(to_sampled(curve));
      has_regions = has_regions || curve.left_material > 0 || curve.right_material > 0;
    }
  }
  scene.window = window_of(scene);
  scene.field = make_field_mesh(scene, [&](const std::vector<Point>& points) {
    std::vector<Sample> samples;
    samples.reserve(points.size());
    for (const auto& probe : solution.evaluate(points)) samples.push_back(io::to_sample(probe));
    if (has_regions) {
      const std::vector<int> numbers = materials_at(solution, points);
      for (std::size_t i = 0; i < points.size(); ++i) samples[i].material = std::max(0, numbers[i]);
    }
    return samples;
  });
  return scene;
}

Quantity gradient_component(const char* label, int index) {
  return {label, [index](const Sample& s) { return s.gradient[index]; }, true};
}

double largest_principal_stress(const Sample& sample) {
  const auto [xx, yy, xy] = sample.gradient;
  return (xx + yy) / 2 + std::hypot((xx - yy) / 2, xy);
}

}  // namespace

Sample to_sample(const PotentialProbe& probe) {
  Sample sample{.error_estimate = probe.error_estimate};
  if (probe.potential) sample.value = *probe.potential;
  if (probe.gradient) sample.gradient = {probe.gradient->x, probe.gradient->y, 0};
  return sample;
}

Sample to_sample(const ElasticProbe& probe) {
  Sample sample{.error_estimate = probe.error_estimate};
  if (probe.displacement) sample.value = to_complex(*probe.displacement);
  if (probe.stress) sample.gradient = {probe.stress->xx, probe.stress->yy, probe.stress->xy};
  return sample;
}

double Scene::field_error() const {
  std::vector<double> errors;
  errors.reserve(field.samples.size());
  for (const Sample& sample : field.samples) errors.push_back(sample.error_estimate);
  if (errors.empty()) return 0;
  const auto nth = errors.begin() + std::ssize(errors) * 99 / 100;
  std::ranges::nth_element(errors, nth);
  return *nth;
}

Scene make_scene(const PotentialSolution& solution) {
  return scene_of(solution, {});
}

Scene make_scene(const ElasticSolution& solution, std::vector<ElasticMaterial> materials) {
  return scene_of(solution, std::move(materials));
}

std::vector<Quantity> quantities_of(const Scene& scene) {
  const auto first_component = [](const Sample& s) { return s.value.real(); };
  if (!scene.is_elastic()) {
    return {{"Potential", first_component},
            {"Size of the gradient",
             [](const Sample& s) { return std::hypot(s.gradient[0], s.gradient[1]); }, true},
            gradient_component("Gradient x", 0),
            gradient_component("Gradient y", 1)};
  }
  return {{"Von Mises stress", [&scene](const Sample& s) { return von_mises(s, scene); }, true},
          {"Largest principal stress", largest_principal_stress, true},
          gradient_component("Stress xx", 0),
          gradient_component("Stress yy", 1),
          gradient_component("Stress xy", 2),
          {"Displacement x", first_component},
          {"Displacement y", [](const Sample& s) { return s.value.imag(); }}};
}

double stress_zz(const Sample& sample, const Scene& scene) {
  const ElasticMaterial& material = scene.materials[sample.material];
  const double factor = material.plane == Plane::strain ? material.poisson : 0;
  return factor * (sample.gradient[0] + sample.gradient[1]);
}

double von_mises(const Sample& sample, const Scene& scene) {
  const auto [xx, yy, xy] = sample.gradient;
  const double zz = stress_zz(sample, scene);
  return std::hypot(std::hypot(xx - yy, yy - zz, zz - xx) / std::sqrt(2.0), std::sqrt(3.0) * xy);
}

}  // namespace kerf::io
