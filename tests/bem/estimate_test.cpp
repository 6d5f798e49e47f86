// Errors that a body amplifies. The result must be right, or own up to its error.

#include "shapes.hpp"

namespace kerf::test {
namespace {

void expect_honest(const Solution& solution, double tolerance, double error) {
  EXPECT_LE(error, solution.converged() ? tolerance : 3 * solution.error_estimate())
      << "estimate " << solution.error_estimate();
}

/// A square of conductivity k beside one of 1. The ends of the held edges touch their interface.
/// The mirror image is the dual problem, so the flux is sqrt(k) (Keller; Dykhne).
PotentialProblem point_contact(double k) {
  Geometry geometry;
  geometry.add_polyline("wall", {{0, 0}, {1, 0}});
  geometry.add_polyline("cold", {{1, 0}, {2, 0}});
  geometry.add_polyline("wall", {{2, 0}, {2, 1}, {1, 1}});
  geometry.add_polyline("hot", {{1, 1}, {0, 1}, {0, 0}});
  geometry.add_polygon("metal", {{0, 0}, {1, 0}, {1, 1}, {0, 1}});
  PotentialProblem problem(geometry);
  problem.add_region("metal", {k});
  problem.set_potential("cold", 0);
  problem.set_potential("hot", 1);
  return problem;
}

TEST(Estimate, AMildPointContactConverges) {
  const auto solution = solved(point_contact(25), 1e-4);
  EXPECT_NEAR(boundary(solution, "hot").flux.value(), 5, 1e-4 * 10);
}

TEST(Estimate, CountsWhatACornerWithAnExponentNearZeroStillHides) {
  const auto solution = solve(point_contact(1e4), {.tolerance = 1e-2});
  expect_honest(solution, 1e-2, std::abs(boundary(solution, "hot").flux.value() / 100 - 1));
  EXPECT_TRUE(solution.converged() || warns_of(solution, "The field at the corner (1, "));
}

/// Timoshenko's cantilever of depth 1 under a unit end load, with its exact end data or clamped.
ElasticSolution cantilever(double length, bool is_clamped, double tolerance) {
  ElasticProblem problem(rectangle({0, -0.5}, {length, 0.5}), {1, 0.3, Plane::stress});
  const VectorField exact{[](Point p) { return -4.6 * p.y * (p.y * p.y - 0.25); },
                          [=](Point p) { return 1.8 * p.y * p.y * length; }};
  problem.set_displacement("left", is_clamped ? VectorField{0, 0} : exact);
  problem.set_traction("right", {0, [](Point p) { return 6 * (0.25 - p.y * p.y); }});
  return solve(problem, {tolerance, {{length, 0}}});
}

double deflection_error(const ElasticSolution& solution, double length) {
  const double exact = 4 * std::pow(length, 3) + 2.75 * length;
  return std::abs(solution.probes()[0].displacement.value().y / exact - 1);
}

TEST(Estimate, CountsTheRoundingThatASlenderBeamAmplifies) {
  for (const double length : {300.0, 3000.0, 5000.0, 10000.0}) {
    SCOPED_TRACE(length);
    const auto solution = cantilever(length, false, 1e-6);
    const double error = deflection_error(solution, length);
    expect_honest(solution, 1e-6, error);
    EXPECT_LE(error, 3 * solution.probes()[0].error_estimate);
    EXPECT_TRUE(solution.converged() || warns_of(solution, "amplifies rounding"));
    EXPECT_TRUE(solution.converged() || length > 300);
  }
}

TEST(Estimate, AtAPointThatWasNoProbeCountsRoundingToo) {
  constexpr double length = 5000;
  ElasticProblem problem(rectangle({0, -0.5}, {length, 0.5}), {1, 0, Plane::stress});
  problem.set_displacement("left", {0, 0});
  problem.set_traction("right", {[](Point p) { return p.y; }, 0});
  const ElasticProbe tip = solve(problem).evaluate({{length, 0}})[0];
  const double error = std::abs(tip.displacement.value().y / (-length * length / 2) - 1);
  EXPECT_LE(error, 3 * tip.error_estimate);
}

TEST(Estimate, FollowsTheCornersOfAClampedSlenderBeam) {
  // A clamp changes the deflection by less than the depth over the length.
  for (const double length : {3000.0, 10000.0}) {
    for (const double tolerance : {1e-2, 1e-6}) {
      SCOPED_TRACE(length);
      const auto solution = cantilever(length, true, tolerance);
      expect_honest(solution, tolerance, deflection_error(solution, length) - 1 / length);
    }
  }
}

TEST(Estimate, CountsTheRoundingAtAThinLigament) {
  constexpr double ligament = 1e-6;
  Geometry geometry = rectangle({0, -2}, {1, 2});
  geometry.add_polyline("flaw", {{0, 0}, {1 - ligament, 0}});
  ElasticProblem problem(geometry, steel);
  problem.add_crack("flaw");
  problem.set_traction("top", {0, 1});
  problem.set_traction("bottom", {0, -1});
  const auto solution = solve(problem, {.tolerance = 1e-3});
  // The deep-crack limit, KI = 3.97569 M / b^1.5.
  const double exact = 3.97569 * 0.5 / std::pow(ligament, 1.5);
  expect_honest(solution, 1e-3, std::abs(solution.tips()[0].KI / exact - 1));
  EXPECT_TRUE(solution.converged() || warns_of(solution, "thin ligament"));
}

}  // namespace
}  // namespace kerf::test
