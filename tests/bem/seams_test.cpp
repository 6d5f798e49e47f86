// Where the estimate may take two curves for one.

#include "bem/adapt/seams.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "shapes.hpp"
#include "stages.hpp"

namespace kerf::bem {
namespace {

/// For a hole of two half ellipses that meet on the x axis, with these heights.
bool is_seamless_on_axis(double upper, double lower, const ScalarField& pressure) {
  Geometry geometry;
  geometry.add_curve(
      "hole",
      [=](double t) {
        return Point{std::cos(t), upper * std::sin(t)};
      },
      0, pi);
  geometry.add_curve(
      "hole",
      [=](double t) {
        return Point{std::cos(t), lower * std::sin(t)};
      },
      pi, 2 * pi);
  ElasticProblem problem(geometry, test::steel);
  problem.set_remote_stress({.yy = 1});
  problem.set_pressure("hole", pressure);
  const auto loading = loading_of(problem);
  const std::vector<Vertex>& vertices = loading->structure->vertices;
  const auto joint = std::ranges::min_element(
      vertices, {}, [](const Vertex& vertex) { return modulus(vertex.position - 1.0); });
  return is_seamless(*loading, static_cast<int>(joint - vertices.begin()));
}

TEST(Seams, ACircleWithSmoothLoadsHasNone) {
  EXPECT_TRUE(is_seamless_on_axis(1, 1, 0));
  EXPECT_TRUE(is_seamless_on_axis(1, 1, [](Point p) { return p.x * p.y + 2; }));
}

TEST(Seams, ASlightJumpOfCurvatureIsOne) {
  EXPECT_FALSE(is_seamless_on_axis(1, 1.0001, 0));
}

TEST(Seams, SoIsAJumpInADerivativeOfTheLoad) {
  EXPECT_FALSE(is_seamless_on_axis(1, 1, [](Point p) { return std::abs(p.y); }));
  EXPECT_FALSE(is_seamless_on_axis(1, 1, [](Point p) { return std::pow(std::abs(p.y), 3); }));
}

}  // namespace
}  // namespace kerf::bem
