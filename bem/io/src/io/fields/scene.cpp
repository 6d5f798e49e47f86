#include "io/scene.hpp"

#include <utility>

#include "io/fields/sampling.hpp"

namespace kerf::io {

namespace {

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

/// As Sample::material. Every material borders a curve.
int last_material(const Scene& scene) {
  int last = 0;
  for (const SampledCurve& curve : scene.curves) {
    for (const std::vector<Sample>& side : curve.sides) {
      if (!side.empty()) last = std::max(last, side.front().material);
    }
  }
  return last;
}

}  // namespace

void add_field(Scene& scene, const Solution& solution, const Evaluate& evaluate) {
  const bool has_regions = last_material(scene) > 0;
  scene.window = window_of(scene);
  scene.field = make_field_mesh(scene, [&](const std::vector<Point>& points) {
    std::vector<Sample> samples = evaluate(points);
    if (has_regions) {
      const std::vector<int> numbers = materials_at(solution, points);
      for (std::size_t i = 0; i < points.size(); ++i) samples[i].material = std::max(0, numbers[i]);
    }
    return samples;
  });
}

void check_materials(const Scene& scene, std::size_t n_materials) {
  if (std::cmp_less(last_material(scene), n_materials)) return;
  throw InputError(
      "the solution has a region that the problem lacks: give results_of() the problem that was "
      "solved");
}

double Scene::field_error() const {
  std::vector<double> errors = values_of(field.samples, &Sample::error_estimate);
  if (errors.empty()) return 0;
  const auto nth = errors.begin() + std::ssize(errors) * 99 / 100;
  std::ranges::nth_element(errors, nth);
  return *nth;
}

CurveSamples samples_along(const Scene& scene) {
  CurveSamples along;
  for (int number = 0; number < std::ssize(scene.curves); ++number) {
    const SampledCurve& curve = scene.curves[number];
    for (const int side : {0, 1}) {
      for (std::size_t i = 0; i < curve.sides[side].size(); ++i) {
        along.places.push_back({number, side, i});
        along.points.push_back(curve.points[i]);
        along.samples.push_back(curve.sides[side][i]);
      }
    }
  }
  return along;
}

const char* name_of(ContactState state) {
  if (state == ContactState::open) return "open";
  return state == ContactState::stick ? "stick" : "slip";
}

}  // namespace kerf::io
