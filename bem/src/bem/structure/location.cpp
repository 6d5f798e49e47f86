#include "bem/structure/location.hpp"

#include <algorithm>

namespace kerf::bem {
namespace {

std::vector<meshes::Box> boxes_of(const Structure& structure) {
  std::vector<meshes::Box> boxes;
  boxes.reserve(structure.curves.size());
  for (const Curve& curve : structure.curves) {
    boxes.push_back(Panel(curve.path, {Mark::at_end(0), Mark::at_end(1), 1}, {0, 0}).box());
  }
  return boxes;
}

struct Foot {
  int curve = -1;
  Mark mark = {};
  /// From the foot to the point.
  Complex gap{infinity, 0};
};

/// Moves from a mark to the closest point of a path near it.
Mark descend(const Path& path, Mark mark, Place point) {
  for (int iteration = 0; iteration < 40; ++iteration) {
    const Complex gap = point - path.place(mark);
    const Complex derivative = path.derivative(mark);
    double stiffness = dot(derivative, derivative);
    if (!path.segment().is_straight()) {
      const auto s = static_cast<double>(mark.parameter());
      const Complex second =
          (path.segment().derivative(s + 1e-4) - path.segment().derivative(s - 1e-4)) / 2e-4;
      stiffness = std::max(stiffness - dot(gap, second), 0.1 * stiffness);
    }
    Mark next = mark.advanced(std::clamp(dot(gap, derivative) / stiffness, -1.0, 1.0));
    next.distance = std::max(next.distance, 0.0);
    const double step = std::abs(next - mark);
    mark = next;
    if (step <= 4 * epsilon * (mark.distance + modulus(gap) / path.length())) break;
  }
  return mark;
}

Foot foot_on(const Structure& structure, int curve, Place point) {
  const Path& path = structure.curves[curve].path;
  const int n_steps = path.segment().is_straight() ? 1 : 8;
  Foot foot{curve};
  for (int i = 0; i <= n_steps; ++i) {
    const Mark mark = Mark::at(2.0 * i / n_steps - 1);
    const Complex gap = point - path.place(mark);
    if (modulus(gap) < modulus(foot.gap)) foot = {curve, mark, gap};
  }
  foot.mark = descend(path, foot.mark, point);
  foot.gap = point - path.place(foot.mark);
  return foot;
}

/// The region in a direction from a vertex.
int region_towards(const Structure& structure, const Foot& foot, Complex direction) {
  const Curve& curve = structure.curves[foot.curve];
  const Vertex& vertex = structure.vertices[curve.vertices[foot.mark.end]];
  if (vertex.sectors.empty()) return curve.regions[0];
  for (const Sector& sector : vertex.sectors) {
    const double angle = std::arg(direction * std::conj(structure.direction_of(sector.arms[0])));
    if ((angle < 0 ? angle + 2 * pi : angle) <= sector.angle) {
      return structure.faces[sector.arms[0].face].region;
    }
  }
  return meshes::outside;
}

/// How far rounding can move a point across a curve. Nothing moves it across the x axis.
double rounding_across(const Path& path, Complex position, Complex normal) {
  const meshes::Segment& segment = path.segment();
  if (!segment.is_straight()) return 4 * epsilon * (modulus(position) + path.length());
  const auto across = [&](Complex z) {
    return std::abs(normal.real() * z.real()) + std::abs(normal.imag() * z.imag());
  };
  return epsilon * (across(position) + across(segment.start) + across(segment.end));
}

}  // namespace

Locator::Locator(const Structure& structure)
    : structure_(&structure), curves_(boxes_of(structure)) {}

Location Locator::locate(Complex position) const {
  const Structure& structure = *structure_;
  Foot nearest;
  const auto search = [&](double radius) {
    const Complex reach = Complex(1, 1) * (radius * (1 + 1e-9) + 8 * epsilon * modulus(position));
    curves_.for_each_overlapping({position - reach, position + reach}, [&](int curve) {
      if (curve == nearest.curve) return;
      const Foot foot = foot_on(structure, curve, {position});
      if (modulus(foot.gap) < modulus(nearest.gap)) nearest = foot;
    });
  };
  search(curves_.distance_to_nearest({position, position}));
  if (nearest.curve < 0) return {position};
  search(modulus(nearest.gap));

  const Curve& curve = structure.curves[nearest.curve];
  const Complex normal = normal_of(curve.path.tangent(nearest.mark));
  const double across = dot(nearest.gap, normal);
  const double distance = nearest.mark.distance == 0 ? modulus(nearest.gap) : std::abs(across);
  const int region = nearest.mark.distance == 0 ? region_towards(structure, nearest, nearest.gap)
                                                : curve.regions[across <= 0 ? 0 : 1];
  const double slack = region == meshes::outside ? 1e-10 * curve.path.length() : 0;

  const int v = curve.vertices[nearest.mark.end];
  const double at_vertex =
      epsilon * (2 * modulus(position) + (curve.is_crack ? 0 : 4 * curve.path.length()));
  if (modulus(position - structure.vertices[v].position) <= at_vertex + slack) {
    return {position, Location::Kind::at_vertex, v};
  }
  if (nearest.mark.distance > 0 &&
      distance <= rounding_across(curve.path, position, normal) + slack) {
    return {position, Location::Kind::on_curve, nearest.curve, nearest.mark};
  }
  return {position,
          region == meshes::outside ? Location::Kind::outside : Location::Kind::inside,
          region,
          {},
          distance};
}

}  // namespace kerf::bem
