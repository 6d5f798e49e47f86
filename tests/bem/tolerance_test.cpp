#include "shapes.hpp"

namespace kerf::test {
namespace {

ElasticProblem kinked_crack() {
  return cracked_plane(polyline("flaw", {{-2, 0}, {0, 0}, {std::sqrt(0.125), std::sqrt(0.125)}}));
}

TEST(Tolerance, IsMet) {
  for (const double tolerance : {1e-2, 1e-4, 1e-6, 1e-8, 1e-10}) {
    EXPECT_NEAR(tip_near(solved(kinked_crack(), tolerance), {1, 1}).KI, 1.131694812306106,
                1.9 * tolerance);
  }
}

TEST(Tolerance, ALooseOneTakesFewerUnknownsOnASmoothCurve) {
  Geometry geometry;
  geometry.add_arc("flaw", {0, 0}, 1, -120, 120);
  int previous = 0;
  for (const double tolerance : {1e-2, 1e-5, 1e-8, 1e-11}) {
    const int n_unknowns = solved(cracked_plane(geometry), tolerance).n_unknowns();
    EXPECT_GT(n_unknowns, std::exchange(previous, n_unknowns));
  }
}

TEST(Tolerance, OutOfReachGivesTheBestResultAndThePlace) {
  const auto solution = solve(kinked_crack(), {.tolerance = 1e-17});
  EXPECT_FALSE(solution.converged());
  EXPECT_LT(solution.error_estimate(), 1e-11);
  EXPECT_NEAR(tip_near(solution, {1, 1}).KI, 1.131694812306106, 1e-10);
  EXPECT_TRUE(warns_of(solution, "was not reached"));
  EXPECT_TRUE(warns_of(solution, "on \"flaw\""));
}

TEST(Tolerance, ASliverIsRightOrSaysThatItIsNot) {
  for (const double depth : {1e-3, 1e-5}) {
    ElasticProblem problem(rectangle({0, -depth / 2}, {1, depth / 2}), {200, 0, Plane::stress});
    problem.set_displacement("left", {0, 0});
    problem.set_traction("right", {[](Point p) { return 200 * p.y; }, 0});
    const auto solution = solve(problem, {1e-4, {{1, 0}}});
    const double error = std::abs(solution.probes()[0].displacement.value().y + 0.5) / 0.5;
    EXPECT_TRUE(!solution.converged() || error <= 1e-4) << depth << ": " << error;
  }
}

TEST(Tolerance, AThousandFacetsNeedFewNodesEach) {
  constexpr int n = 1000;
  std::vector<Point> corners;
  corners.reserve(n);
  for (int k = 0; k < n; ++k)
    corners.push_back({std::cos(2 * pi * k / n), std::sin(2 * pi * k / n)});
  Geometry geometry;
  geometry.add_polygon("body", corners);
  PotentialProblem problem(geometry);
  problem.set_potential("body", 0);
  problem.set_remote_flux(2 * pi);
  const auto solution = solved(problem, 1e-6);
  const double capacity = 2 * std::sin(pi / n) * std::tgamma(1.0 / n) /
                          (std::pow(2, 1 + 2.0 / n) * std::sqrt(pi) * std::tgamma(0.5 + 1.0 / n));
  EXPECT_NEAR(solution.remote_constant().value(), -std::log(capacity), 1e-6);
  EXPECT_LE(solution.n_unknowns(), 6 * n);
  EXPECT_TRUE(warns_of(solution, "corner_angle"));
}

TEST(Tolerance, HoldsUnderALoadWithManyJumps) {
  for (const int n : {3, 5, 9}) {
    // A smooth load with a saw tooth on top, as a finite element solution gives it.
    const auto level = [=](double k) {
      return 1 + 0.3 * std::sin(3 * k / n) + std::sin(k * k) / n;
    };
    double exact = 0;
    for (int k = 0; k < n; ++k) {
      const auto primitive = [](double x) { return std::asin(x) - std::sqrt(1 - x * x); };
      exact += level(k) * (primitive(2.0 * (k + 1) / n - 1) - primitive(2.0 * k / n - 1));
    }
    ElasticProblem problem(polyline("flaw", {{-1, 0}, {1, 0}}), steel);
    problem.add_crack(
        "flaw", [=](Point p) { return level(std::min(std::floor((p.x + 1) / 2 * n), n - 1.0)); });
    for (const double tolerance : {1e-3, 1e-4, 1e-5, 1e-6}) {
      const ElasticSolution solution = solved(problem, tolerance);
      const double error = std::abs(tip_near(solution, {1, 0}).KI * std::sqrt(pi) / exact - 1);
      EXPECT_LT(error, tolerance) << n;
    }
  }
}

}  // namespace
}  // namespace kerf::test
