#pragma once

// A solution as samples, in one form for any physics. Tables, VTU files and pictures start here.

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include <kerf/bem/outline.hpp>

#include "io/plane.hpp"

namespace kerf::io {

/// The fields at a point, whose meaning Fields gives. A scalar takes the real part, and what does
/// not exist is `missing`.
struct Sample {
  /// The unknown, such as a displacement or a potential.
  Complex value{missing, missing};
  /// What derives from it, such as the stress xx, yy, xy, or the gradient x, y, 0.
  std::array<double, 3> gradient{missing, missing, missing};
  double error_estimate = 0;
  /// The traction or the flux, on a curve.
  Complex load{missing, missing};
  /// On a curve, the unit normal out of this side's material.
  Complex normal = 0;
  /// As materials_at() numbers them.
  int material = 0;

  [[nodiscard]] bool has_value() const { return !std::isnan(value.real()); }
  [[nodiscard]] bool has_gradient() const { return !std::isnan(gradient[0]); }
};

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
  Domain domain = Domain::interior;
  std::vector<SampledCurve> curves;
  /// What the field covers: the body, or the surroundings of the curves in an exterior domain.
  Box window;
  FieldMesh field;

  /// The error estimate that 99% of the field's points stay below. The rest lie next to singular
  /// points.
  [[nodiscard]] double field_error() const;
};

/// The samples of all the curves in one list: the left side of a curve, its right side, and so on.
struct CurveSamples {
  struct Place {
    int curve;
    int side;
    std::size_t point;
  };

  std::vector<Place> places;
  Polyline points;
  std::vector<Sample> samples;
};

[[nodiscard]] CurveSamples samples_along(const Scene& scene);

/// The word that the JSON and the tables use.
[[nodiscard]] const char* name_of(ContactState state);

}  // namespace kerf::io
