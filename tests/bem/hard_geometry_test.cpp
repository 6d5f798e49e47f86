// Corners, narrow gaps and thin wedges, through the public interface.

#include <complex>

#include "shapes.hpp"

namespace kerf::test {
namespace {

TEST(Corners, AKinkTakesAboutAsManyUnknownsAtAnyTolerance) {
  const ElasticProblem problem = cracked_plane(polyline("flaw", {{-2, 0}, {0, 0}, {0.5, 0.3}}));
  const int n_unknowns = solved(problem, 1e-6).n_unknowns();
  EXPECT_LT(n_unknowns, 150);
  EXPECT_LT(solved(problem, 1e-10).n_unknowns(), 2 * n_unknowns);
}

TEST(Corners, TheGradientIsRightAtEveryDepthOfAReentrantCorner) {
  // u = Im z^(2/3) is 0 on both sides of the corner at the origin.
  const auto angle = [](Point p) {
    return std::arg(std::complex(p.x, p.y) * std::polar(1.0, -0.75 * std::numbers::pi)) +
           0.75 * std::numbers::pi;
  };
  Geometry geometry;
  geometry.add_polyline("corner", {{0, -1}, {0, 0}, {1, 0}});
  geometry.add_polyline("rim", {{1, 0}, {1, 1}, {-1, 1}, {-1, -1}, {0, -1}});
  PotentialProblem problem(geometry);
  problem.set_potential("corner", 0);
  problem.set_potential("rim", [&](Point p) {
    return std::cbrt(p.x * p.x + p.y * p.y) * std::sin(2 * angle(p) / 3);
  });
  for (const Method method : {Method::dense, Method::fast}) {
    const auto solution = solve(problem, {.tolerance = 1e-8,
                                          .probes = {{-1e-2, 1e-2}, {-1e-5, 1e-5}, {-1e-8, 1e-8}},
                                          .method = method});
    EXPECT_TRUE(solution.converged());
    for (const PotentialProbe& probe : solution.probes()) {
      const double exact = 2 / (3 * std::cbrt(std::hypot(probe.position.x, probe.position.y)));
      EXPECT_NEAR(std::hypot(probe.gradient.value().x, probe.gradient.value().y) / exact, 1, 1e-8);
    }
  }
}

TEST(NarrowGaps, ALigamentUnderBendingMeetsGregorysClosedForm) {
  // A disc of diameter 1 under unit tension at its rim, with an edge crack of length a.
  constexpr double a = 1 - 1e-4;
  Geometry geometry = circle("rim", 0.5);
  geometry.add_polyline("flaw", {{-0.5, 0}, {a - 0.5, 0}});
  ElasticProblem problem(geometry, steel);
  problem.add_crack("flaw");
  problem.set_pressure("rim", -1);
  const double exact = 1.1215222552 * std::sqrt(std::numbers::pi * a) / std::pow(1 - a, 1.5);
  EXPECT_NEAR(solved(problem, 1e-6).tips()[0].KI / exact, 1, 1e-6);
}

TEST(NarrowGaps, ATipThatNearlyTouchesAHoleTakesFewRounds) {
  Geometry geometry = polyline("flaw", {{-1, 0}, {0.5999, 0}});
  geometry.add_circle("hole", {1, 0.3}, 0.5);
  EXPECT_LE(solved(cracked_plane(geometry), 1e-6).history().size(), 4);
}

TEST(ThinWedges, AShallowFlakeAndItsMirrorImageHaveOneK) {
  constexpr double tolerance = 1e-3;
  const auto flake = [](double side) {
    Geometry geometry = rectangle({-2, -2}, {2, 0});
    geometry.add_polyline("flaw", {{0, 0}, {side, -0.02}});
    ElasticProblem problem(geometry, steel);
    problem.add_crack("flaw", 1);
    return solved(problem, tolerance).tips()[0];
  };
  const ElasticTip right = flake(1);
  const ElasticTip left = flake(-1);
  EXPECT_NEAR(left.KI, right.KI, 2 * tolerance * right.KI);
  EXPECT_NEAR(left.KII, -right.KII, 2 * tolerance * right.KI);
}

TEST(ThinWedges, AVeryShallowFlakeBendsAsABeam) {
  // A unit pressure gives the root a moment M = 1/2, and K^2 = 6 M^2 / h^3. The mode angle of a
  // thin layer on a half-plane is 52.07 degrees (Suo and Hutchinson). Both hold to the order of h.
  constexpr double depth = 3e-3;
  Geometry geometry = rectangle({-2, -2}, {2, 0});
  geometry.add_polyline("flaw", {{0, 0}, {1, -depth}});
  ElasticProblem problem(geometry, steel);
  problem.add_crack("flaw", 1);
  const ElasticTip tip = solved(problem, 1e-3).tips()[0];
  EXPECT_NEAR(std::hypot(tip.KI, tip.KII) / std::sqrt(1.5 / std::pow(depth, 3)), 1, 3 * depth);
  EXPECT_NEAR(std::atan2(tip.KI, std::abs(tip.KII)), 52.07 * std::numbers::pi / 180, 3 * depth);
}

}  // namespace
}  // namespace kerf::test
