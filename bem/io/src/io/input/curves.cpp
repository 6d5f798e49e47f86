#include "io/input/curves.hpp"

#include <optional>

#include "io/input/values.hpp"

namespace kerf::io {

namespace {

Entry shape_of(const Entry& curve) {
  std::optional<Entry> shape;
  for (const Entry& entry : curve.members()) {
    if (entry.key() == "name" || entry.key() == "closed") continue;
    if (shape) {
      entry.fail("this curve has both " + shape->key() + " and " + entry.key() +
                 ". Give each its own [[curve]]: they may share a name.");
    }
    shape = entry;
  }
  if (!shape) curve.fail("this curve has no shape. Add one of points, circle, arc or formula.");
  return *shape;
}

void add_points(const Entry& shape, const std::optional<Entry>& closed, const std::string& group,
                Geometry& geometry) {
  const std::vector<Point> points = read_points(shape);
  const auto add = closed && closed->boolean() ? &Geometry::add_polygon : &Geometry::add_polyline;
  shape.blame([&] { (geometry.*add)(group, points); });
}

void add_circle_or_arc(const Entry& shape, const std::string& group, Geometry& geometry) {
  const Point center = read_point(shape.require("center", "[x, y]"));
  const double radius = read_number(shape.require("radius", "a length"));
  if (shape.key() == "circle") {
    shape.blame([&] { geometry.add_circle(group, center, radius); });
  } else {
    const Point degrees = read_point(shape.require("degrees", "[from, to]"), "[from, to]");
    shape.blame([&] { geometry.add_arc(group, center, radius, degrees.x, degrees.y); });
  }
}

void add_formula(const Entry& shape, const std::string& group, Geometry& geometry) {
  const Expression x = read_expression(shape.require("x", "an expression in t"), {"t"});
  const Expression y = read_expression(shape.require("y", "an expression in t"), {"t"});
  const Point range = read_point(shape.require("t", "[from, to]"), "[from, to]");
  const auto position = [&](double t) { return Point{x({t}), y({t})}; };
  shape.blame([&] { geometry.add_curve(group, position, range.x, range.y); });
}

}  // namespace

std::vector<Entry> curve_tables(const Entry& file) {
  const auto curves = file.find("curve");
  return curves ? curves->elements("a list of tables") : std::vector<Entry>{};
}

std::string group_of_curve(const Entry& curve) {
  return curve.require("name", R"("flaw", or any other name for its group)").text();
}

void add_curve(const Entry& curve, Geometry& geometry) {
  const std::string group = group_of_curve(curve);
  const Entry shape = shape_of(curve);
  const auto closed = curve.find("closed");
  if (shape.key() == "points") {
    add_points(shape, closed, group, geometry);
  } else if (closed) {
    closed->fail("closed goes only with points. Remove it: ends that meet are joined.");
  } else if (shape.key() == "formula") {
    add_formula(shape, group, geometry);
  } else {
    add_circle_or_arc(shape, group, geometry);
  }
}

}  // namespace kerf::io
