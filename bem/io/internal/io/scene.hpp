#pragma once

// A solution as samples, in one form for both physics. Tables, VTU files and pictures start here.

#include <array>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <kerf/bem/outline.hpp>

#include "io/plane.hpp"

namespace kerf::io {

/// The fields at a point. A scalar takes the real part, and what does not exist is `missing`.
struct Sample {
  /// The displacement or the potential.
  Complex value{missing, missing};
  /// The stress xx, yy, xy, or the gradient x, y, 0.
  std::array<double, 3> gradient{missing, missing, missing};
  double error_estimate = 0;
  /// The traction or the flux, on a curve.
  Complex load{missing, missing};
  /// As materials_at() numbers them.
  int material = 0;

  [[nodiscard]] bool has_value() const { return !std::isnan(value.real()); }
  [[nodiscard]] bool has_gradient() const { return !std::isnan(gradient[0]); }
};

[[nodiscard]] Sample to_sample(const PotentialProbe& probe);
[[nodiscard]] Sample to_sample(const ElasticProbe& probe);

/// As an OutlineCurve.
struct SampledCurve {
  std::string name;
  CurveKind kind = CurveKind::boundary;
  std::vector<std::string> conditions;
  Polyline points;
  std::vector<Complex> normals;
  /// Left and right.
  std::array<std::vector<Sample>, 2> sides;
  std::vector<ContactState> contact = {};

  /// Of the faces at a point, which is open on a crack without friction.
  [[nodiscard]] ContactState state_at(std::size_t point) const {
    return contact.empty() ? ContactState::open : contact[std::min(point, contact.size() - 1)];
  }

  [[nodiscard]] bool has(std::string_view condition) const {
    return std::ranges::find(conditions, condition) != conditions.end();
  }
};

/// Triangles, counter-clockwise, of which none crosses a curve. Each side of a crack or an
/// interface has points of its own.
struct FieldMesh {
  std::vector<Complex> points;
  std::vector<Sample> samples;
  std::vector<std::array<int, 3>> triangles;
};

struct Scene {
  /// By Sample::material. Empty for a potential.
  std::vector<ElasticMaterial> materials;
  Domain domain = Domain::interior;
  std::vector<SampledCurve> curves;
  /// What the field covers: the body, or the surroundings of the curves in an exterior domain.
  Box window;
  FieldMesh field;

  [[nodiscard]] bool is_elastic() const { return !materials.empty(); }
  /// The error estimate that 99% of the field's points stay below. The rest lie next to singular
  /// points.
  [[nodiscard]] double field_error() const;
};

[[nodiscard]] Scene make_scene(const PotentialSolution& solution);
/// `materials` are the problem's own and then those of its regions.
[[nodiscard]] Scene make_scene(const ElasticSolution& solution,
                               std::vector<ElasticMaterial> materials);

/// A scalar that can be drawn.
struct Quantity {
  std::string label;
  std::function<double(const Sample&)> of;
  /// Whether it derives from Sample::gradient, and so may be infinite at a tip.
  bool is_derivative = false;
};

/// The first is the one to show if there is room for no more. They refer to the scene.
[[nodiscard]] std::vector<Quantity> quantities_of(const Scene& scene);

/// The stress across the plane.
[[nodiscard]] double stress_zz(const Sample& sample, const Scene& scene);
[[nodiscard]] double von_mises(const Sample& sample, const Scene& scene);

}  // namespace kerf::io
