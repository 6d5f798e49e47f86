// Corners whose exponent is near 0.

#include "shapes.hpp"

namespace kerf::test {
namespace {

/// n by n squares of conductivities k and 1. For an even n a quarter turn gives the dual problem,
/// so the flux is sqrt(k) (Keller; Dykhne).
PotentialProblem checkerboard(int n, double k) {
  Geometry geometry = rectangle({0, 0}, {1.0 * n, 1.0 * n});
  for (int i = 0; i < n; ++i) {
    for (int j = i % 2; j < n; j += 2) {
      const double x = i;
      const double y = j;
      geometry.add_polygon("metal", {{x, y}, {x + 1, y}, {x + 1, y + 1}, {x, y + 1}});
    }
  }
  PotentialProblem problem(geometry);
  problem.add_region("metal", {k});
  problem.set_potential("left", 1);
  problem.set_potential("right", 0);
  return problem;
}

/// Half a disc of conductivity k and half a disc of 1, with the groups hot and cold on two opposite
/// quarters of the rim. Its conductance is sqrt(k) too.
PotentialProblem halved_disc(double k) {
  Geometry geometry;
  for (int i = 0; i < 4; ++i)
    geometry.add_arc(std::array{"hot", "wall", "cold", "wall"}[i], {0, 0}, 1, 90 * i, 90 * i + 90);
  geometry.add_arc("metal", {0, 0}, 1, 0, 180);
  geometry.add_polyline("metal", {{-1, 0}, {1, 0}});
  PotentialProblem problem(geometry);
  problem.add_region("metal", {k});
  return problem;
}

/// Holds the sides of a rectangle at a known field, and compares probes near the origin with it.
template <class Field>
void expect_field(PotentialProblem problem, const Field& exact) {
  for (const char* side : {"left", "right", "top", "bottom"}) problem.set_potential(side, exact);
  const std::vector<Point> points{{-2e-5, 1e-5}, {1e-3, -2e-3}};
  const auto solution = solved(problem, 1e-6, points);
  for (const int i : {0, 1})
    EXPECT_NEAR(solution.probes()[i].potential.value(), exact(points[i]), 1e-6);
}

TEST(PointContact, ACheckerboardHasTheGeometricMeanAtAnyContrast) {
  for (const double k : {1e-6, 1e2, 1e6}) {
    const auto solution = solved(checkerboard(2, k), 1e-7);
    EXPECT_NEAR(boundary(solution, "left").flux.value() / std::sqrt(k), 1, 2e-7) << k;
  }
}

TEST(PointContact, ManyAreSolvedByBothMethods) {
  for (const Method method : {Method::dense, Method::fast}) {
    const auto solution = solve(checkerboard(4, 1e6), {.tolerance = 1e-4, .method = method});
    EXPECT_TRUE(solution.converged());
    EXPECT_NEAR(boundary(solution, "left").flux.value(), 1e3, 0.2);
  }
}

TEST(PointContact, TheFieldFollowsItsPowerRightIntoTheVertex) {
  const double k = 1e6;
  const double exponent = 4 / pi * std::atan(1 / std::sqrt(k));
  const double near = 0x1p-40;
  const double far = 0x1p-20;
  const auto solution =
      solved(checkerboard(2, k), 1e-6, {{1, 1}, {1 - near, 1 - near}, {1 - far, 1 - far}});
  const auto rise = [&](int i) { return solution.probes()[i].potential.value() - 0.5; };
  EXPECT_NEAR(rise(0), 0, 1e-6);
  EXPECT_GT(rise(1), 0.4);
  EXPECT_NEAR(rise(1) / rise(2), std::pow(near / far, exponent), 4e-6);
}

TEST(PointContact, OwnsUpToTheRoundingOfAnExtremeContrast) {
  const auto solution = solve(checkerboard(2, 1e10), {.tolerance = 1e-7});
  const double error = std::abs(boundary(solution, "left").flux.value() / 1e5 - 1) / 2;
  EXPECT_LT(error, solution.error_estimate());
  EXPECT_LT(solution.error_estimate(), 1e-3);
}

TEST(PointContact, OnACurvedEdgeServesSeveralLoads) {
  Solver solver({.tolerance = 1e-6});
  for (const double cold : {0.0, 3.0}) {
    PotentialProblem problem = halved_disc(1e6);
    problem.set_potential("hot", 1);
    problem.set_potential("cold", cold);
    const auto solution = solver.solve(problem);
    EXPECT_TRUE(solution.converged());
    EXPECT_NEAR(boundary(solution, "cold").flux.value() / (cold - 1), 1e3, 2e-3);
    EXPECT_TRUE(warns_of(solution, "infinite on \"cold\" at (-1, 0)"));
  }
}

TEST(PointContact, AFloatingConductorTakesItsFluxThroughIt) {
  PotentialProblem problem = halved_disc(1e6);
  problem.set_potential("hot", 1);
  problem.set_floating("cold", 2e3);
  EXPECT_NEAR(solved(problem, 1e-6, {{-1, 0}}).probes()[0].potential.value(), 3, 3e-6);
}

TEST(PointContact, ACrackRunsThroughIt) {
  const double k = 1e5;
  const double exponent = 4 / pi * std::atan(1 / std::sqrt(k));
  const auto exact = [=](Point p) {
    const double angle = std::atan2(std::abs(p.y), std::abs(p.x));
    const double shape = angle < pi / 4 ? std::cos(exponent * angle)
                                        : std::sqrt(k) * std::sin(exponent * (pi / 2 - angle));
    return std::copysign(std::pow(std::hypot(p.x, p.y), exponent) * shape, p.x) *
           (p.y > 0 ? 1 : -0.5);
  };
  Geometry geometry = rectangle({-1, -1}, {1, 1});
  for (const double y : {-1, 1}) geometry.add_polygon("poor", {{0, 0}, {1, y}, {-1, y}});
  geometry.add_polyline("flaw", {{-1, 0}, {1, 0}});
  PotentialProblem problem(geometry, {k});
  problem.add_region("poor", {1});
  problem.add_crack("flaw");
  expect_field(problem, exact);
}

TEST(PointContact, AThinElectrodeEndsOnAGoodConductor) {
  const double k = 1e5;
  const double exponent = 2 / pi * std::atan(1 / std::sqrt(k));
  const auto exact = [=](Point p) {
    const double angle = std::atan2(std::abs(p.y), p.x);
    const double shape =
        p.x > 0 ? std::cos(exponent * angle) : std::sin(exponent * (pi - angle)) * std::sqrt(k);
    return 2 + std::pow(std::hypot(p.x, p.y), exponent) * shape;
  };
  Geometry geometry = rectangle({-1, -1}, {1, 1});
  geometry.add_polygon("poor", {{-1, -1}, {0, -1}, {0, 1}, {-1, 1}});
  geometry.add_polyline("strip", {{-1, 0}, {0, 0}});
  PotentialProblem problem(geometry, {k});
  problem.add_region("poor", {1});
  problem.set_potential("strip", 2);
  expect_field(problem, exact);
}

}  // namespace
}  // namespace kerf::test
