#include <algorithm>

#include "support.hpp"

namespace kerf::meshes {
namespace {

std::vector<Point> samples_of(const std::function<Complex(double)>& curve, int n,
                              double unevenness = 0) {
  std::vector<Point> points;
  points.reserve(n);
  for (int i = 0; i < n; ++i) {
    points.push_back(to_point(curve(2 * pi * (i + unevenness * std::sin(2.4 * i * i)) / n)));
  }
  return points;
}

Complex on_circle(double t) {
  return std::polar(1.0, t);
}

Geometry smoothed_polygon(const std::vector<Point>& points) {
  Geometry geometry;
  geometry.add_polygon("rim", points);
  geometry.set_corner_angle(25);
  return geometry;
}

TEST(CornerAngle, UnevenSamplesOfACircleGiveTheCircle) {
  for (const int n : {40, 1000}) {
    const Layout layout = checked_layout(smoothed_polygon(samples_of(on_circle, n, 0.45)));
    EXPECT_LT(largest_on(layout, [](Complex z) { return std::abs(z) - 1; }), 2e-12);
    EXPECT_EQ(layout.edges.size(), 4U);
    EXPECT_TRUE(layout.warnings.empty());
  }
}

TEST(CornerAngle, AnEllipseConvergesAtFourthOrderWithContinuousCurvature) {
  std::vector<double> errors;
  for (const int n : {64, 128}) {
    const Layout layout = checked_layout(smoothed_polygon(
        samples_of([](double t) { return Complex(2 * std::cos(t), std::sin(t)); }, n)));
    errors.push_back(
        largest_on(layout, [](Complex z) { return std::hypot(z.real() / 2, z.imag()) - 1; }));
    EXPECT_LT(largest_kink(layout), 1e-14);
    for (std::size_t i = 1; i < layout.edges.size(); ++i) {
      EXPECT_NEAR(layout.edges[i - 1].segment.curvature(1), layout.edges[i].segment.curvature(-1),
                  1e-11);
    }
  }
  EXPECT_LT(errors[0], 1e-5);
  EXPECT_GT(errors[0] / errors[1], 14);
}

TEST(CornerAngle, StraightSidesBesideFilletsStayStraight) {
  for (const int n_side_edges : {1, 2, 12}) {
    std::vector<Point> points;
    for (const Complex quarter : {Complex(1), Complex(0, 1), Complex(-1), Complex(0, -1)}) {
      for (int i = 0; i < 6; ++i) {
        points.push_back(to_point(quarter * (Complex(1, 1) + std::polar(0.5, i * pi / 12))));
      }
      for (int i = 0; i < n_side_edges; ++i) {
        points.push_back(to_point(quarter * Complex(1 - 2.0 * i / n_side_edges, 1.5)));
      }
    }
    const Layout layout = checked_layout(smoothed_polygon(points));
    EXPECT_EQ(layout.edges.size(), 8U);
    EXPECT_NEAR(area_of(layout), 8 + pi / 4, 1e-13);
    EXPECT_LT(largest_kink(layout), 1e-13);
  }
}

TEST(CornerAngle, KeepsCornersAndSmoothsAcrossGroups) {
  const std::vector<Point> points = samples_of(on_circle, 32);
  Geometry geometry;
  geometry.add_polyline("a", {points.begin(), points.begin() + 2});
  geometry.add_polyline("b", {points.rend() - 17, points.rend() - 1});
  geometry.add_polyline("base", {points[0], points[16]});
  geometry.set_corner_angle(20);
  const Layout layout = checked_layout(geometry);
  EXPECT_NEAR(area_of(layout), pi / 2, 1e-14);
  EXPECT_NEAR(length_of(layout, "a"), pi / 16, 1e-14);
  EXPECT_NEAR(length_of(layout, "base"), 2, 1e-15);
}

TEST(CornerAngle, SmoothsACrackThroughItsInflection) {
  Geometry geometry;
  geometry.add_polyline("flaw", samples_of([](double t) { return Complex(t, std::sin(t)); }, 40));
  geometry.set_corner_angle(20);
  const Layout layout = checked_layout(geometry, {"flaw"});
  EXPECT_LT(largest_kink(layout), 1e-13);
  EXPECT_LT(largest_on(layout,
                       [](Complex z) {
                         return std::abs(z.real() - pi) < 2 ? z.imag() - std::sin(z.real()) : 0;
                       }),
            1e-5);
}

TEST(CornerAngle, ACrackMouthOnAFacetStaysOpen) {
  const std::vector<Point> points = samples_of(on_circle, 24);
  for (const Point mouth : {points[1], Point{(1 + points[1].x) / 2, points[1].y / 2}}) {
    Geometry geometry = smoothed_polygon(points);
    geometry.add_polyline("flaw", {mouth, {0, 0}});
    const Layout layout = checked_layout(geometry, {"flaw"});
    EXPECT_EQ(tips_of(layout).size(), 1U);
    EXPECT_NEAR(length_of(layout, "flaw"), 1, 1e-14);
  }
}

TEST(CornerAngle, KeepsACircleOfCurvedElements) {
  Geometry geometry = read_mesh(KERF_SAMPLES "/holed-plate/order2.msh");
  geometry.set_corner_angle(10);
  EXPECT_NEAR(area_of(checked_layout(geometry)), 8 - pi / 4, 1e-13);
}

TEST(CornerAngle, IsSuggestedOnlyForFacets) {
  for (const int n : {6, 24}) {
    Geometry geometry;
    geometry.add_polygon("rim", samples_of(on_circle, n));
    const Layout layout = checked_layout(geometry);
    EXPECT_EQ(std::ssize(layout.edges), n);
    ASSERT_EQ(layout.warnings.size(), n == 24 ? 1U : 0U);
    for (const std::string& warning : layout.warnings) {
      EXPECT_TRUE(mentions(warning, {"rim", "faceted", "corner_angle"}));
    }
  }
}

}  // namespace
}  // namespace kerf::meshes
