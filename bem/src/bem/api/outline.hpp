#pragma once

#include <optional>
#include <vector>

#include <kerf/bem/outline.hpp>

#include "bem/analysis/outcome.hpp"

namespace kerf::bem {

/// A point of one side of a curve.
struct OutlineStation {
  int curve;
  int side;
  Mark mark;
  /// Where to evaluate the fields so as to get their limits from this side.
  Point probe = {};
  bool has_gradient = true;
  /// Whether the faces of a crack touch here.
  bool is_shut = false;
};

/// A curve's sides are left out, and so their type does not matter.
struct NoSide {};

struct SampledOutline {
  Outline<NoSide> outline;
  /// In the order of the curves and their points.
  std::vector<OutlineStation> stations;
};

SampledOutline sample_outline(const Outcome& outcome);

/// The load on a side, with prescribed components as given and the others from `computed`.
std::optional<Complex> load_at(const Loading& loading, const OutlineStation& station,
                               std::optional<Complex> computed);

/// make_side(loading, station, fields, normal) gives a Side from the solution's fields at a
/// station.
template <class Side, class S, class MakeSide>
Outline<Side> outline_of(const S& solution, const MakeSide& make_side) {
  auto [bare, stations] = sample_outline(solution.outcome());
  Outline<Side> result{bare.domain, {}};
  for (OutlineCurve<NoSide>& c : bare.curves) {
    result.curves.push_back({std::move(c.name),
                             c.kind,
                             std::move(c.conditions),
                             std::move(c.points),
                             std::move(c.normals),
                             {},
                             {},
                             c.left_material,
                             c.right_material,
                             std::move(c.contact)});
  }
  std::vector<Point> points;
  points.reserve(stations.size());
  for (const OutlineStation& station : stations) points.push_back(station.probe);
  auto probes = solution.evaluate(points);
  for (int i = 0; i < count_of(stations); ++i) {
    OutlineCurve<Side>& curve = result.curves[stations[i].curve];
    const bool is_left = stations[i].side == 0;
    std::vector<Side>& sides = is_left ? curve.left : curve.right;
    const Vector normal = curve.normals[sides.size()];
    probes[i].position = curve.points[sides.size()];
    sides.push_back(make_side(solution.outcome().loading(), stations[i], probes[i],
                              is_left ? normal : Vector{-normal.x, -normal.y}));
  }
  return result;
}

}  // namespace kerf::bem
