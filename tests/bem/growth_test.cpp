#include <kerf/bem/growth.hpp>

#include <gmock/gmock.h>

#include "shapes.hpp"

namespace kerf::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

double distance(Point a, Point b) {
  return std::hypot(a.x - b.x, a.y - b.y);
}

ElasticProblem griffith() {
  return cracked_plane(polyline("flaw", {{-1, 0}, {1, 0}}));
}

ElasticProblem inclined() {
  return cracked_plane(polyline("flaw", {{-0.6, -0.8}, {0.6, 0.8}}));
}

/// From a = 1, in unit tension and with C = 1.
double griffith_life(double a, double m) {
  return (1 - std::pow(a, 1 - m / 2)) / (m / 2 - 1) / std::pow(pi, m / 2);
}

/// A crack that a hole beside its way attracts.
ElasticProblem crack_beside_hole(Point hole) {
  Geometry geometry = polyline("flaw", {{-1, 0}, {0, 0}});
  geometry.add_circle("hole", hole, 0.5);
  return cracked_plane(geometry);
}

TEST(Growth, OneLongStepGivesTheLifeOfAGriffithCrack) {
  for (const double m : {2.5, 4.0, 8.0}) {
    const Growth growth =
        grow(griffith(), {.increment = 30, .steps = 1, .paris = ParisLaw{2, m}, .load_ratio = 0.2});
    const double life = griffith_life(31, m) / 2 / std::pow(0.8, m);
    EXPECT_NEAR(growth.cycles.value() / life, 1, 1e-5);
    EXPECT_EQ(growth.stop, GrowthStop::steps);
    ASSERT_EQ(growth.steps.size(), 2);
    EXPECT_EQ(growth.steps[0].cycles, 0);
    expect_near(tip_near(growth.solution, {-31, 0}).position, {-31, 0}, 1e-6);
    EXPECT_NEAR(growth.steps[1].tips[0].crack_length, 62, 1e-6);
  }
}

TEST(Growth, ANegativeLoadRatioCountsAsZero) {
  const GrowthOptions options{1, 2, ParisLaw{1, 3}, -1};
  EXPECT_NEAR(grow(griffith(), options).cycles.value() / griffith_life(3, 3), 1, 1e-5);
}

TEST(Growth, FractureIsFoundInsideAStep) {
  const Growth growth =
      grow(griffith(), {.increment = 2, .steps = 9, .paris = ParisLaw{1, 3}, .toughness = 4});
  EXPECT_EQ(growth.stop, GrowthStop::toughness);
  EXPECT_EQ(growth.steps.size(), 4);
  EXPECT_NEAR(growth.solution.tips()[0].KI, 4, 1e-5);
  EXPECT_NEAR(growth.cycles.value() / griffith_life(16 / pi, 3), 1, 1e-5);

  const Growth broken = grow(griffith(), {.increment = 2, .steps = 9, .toughness = 1});
  EXPECT_EQ(broken.stop, GrowthStop::toughness);
  EXPECT_EQ(broken.steps.size(), 1);
  EXPECT_FALSE(broken.cycles);
}

TEST(Growth, TheLifeOfAnEdgeCrackDoesNotDependOnTheIncrement) {
  const auto life = [](double increment) {
    const Growth growth =
        grow(edge_cracked_square(), {increment, 100, ParisLaw{1, 3}}, {.tolerance = 1e-5});
    EXPECT_EQ(growth.stop, GrowthStop::severed);
    EXPECT_TRUE(growth.paths[0].joined);
    expect_near(growth.paths[0].points.back(), {1, 0}, 1e-4);
    expect_near(growth.solution.tips()[0].position, growth.steps.back().tips[0].position, 0);
    return growth.cycles.value();
  };
  EXPECT_NEAR(life(0.7) / life(0.03), 1, 5e-4);
}

TEST(Growth, ACrackStopsWhereKFallsToTheThreshold) {
  // Under the pressure 1 - x^2, K = sqrt(pi a) (1 - a^2 / 2).
  ElasticProblem problem(polyline("flaw", {{-0.8, 0}, {0.8, 0}}), steel);
  problem.add_crack("flaw", [](Point p) { return 1 - p.x * p.x; });
  const double threshold = std::sqrt(pi * 1.1) * (1 - 1.21 / 2);
  const Growth growth = grow(problem, {.increment = 0.25, .steps = 9, .threshold = threshold});
  EXPECT_EQ(growth.stop, GrowthStop::arrested);
  expect_near(tip_near(growth.solution, {1, 0}).position, {1.1, 0}, 1e-5);
}

TEST(Growth, TipsAdvanceInProportionToTheirRates) {
  // Under the pressure 1 + x / 2, with centre c and half length a, K = sqrt(pi a) (1 + c/2 +- a/4).
  ElasticProblem problem(polyline("flaw", {{-1, 0}, {1, 0}}), steel);
  problem.add_crack("flaw", [](Point p) { return 1 + p.x / 2; });
  const int n = 100000;
  double left = -1;
  double life = 0;
  for (int k = 0; k < n; ++k) {
    const double right = 1 + 2 * (k + 0.5) / n;
    const double a = (right - left) / 2;
    const double mean = 1 + (right + left) / 4;
    life += 2.0 / n / std::pow(std::sqrt(pi * a) * (mean + a / 4), 3);
    left -= 2.0 / n * std::pow((mean - a / 4) / (mean + a / 4), 3);
  }
  const Growth growth = grow(problem, {1, 2, ParisLaw{1, 3}});
  EXPECT_NEAR(growth.paths[0].points.back().x, left, 3e-4);
  EXPECT_NEAR(growth.paths[1].points.back().x, 3, 1e-12);
  EXPECT_NEAR(growth.cycles.value() / life, 1, 2e-4);
}

/// The factor by which the error of the path's end falls when the increment is halved. Step control
/// bounds that error even for a single step, so `steps` must be enough to get below that bound.
double error_ratio(const ElasticProblem& problem, double length, int steps) {
  std::vector<Point> ends;
  for (const int n : {steps, 2 * steps, 8 * steps, 1}) {
    const Growth growth = grow(problem, {length / n, n}, {.tolerance = 1e-5});
    EXPECT_TRUE(growth.solution.converged());
    ends.push_back(growth.paths.back().points.back());
  }
  for (const Point end : ends) EXPECT_LT(distance(end, ends[2]), 5e-4 * length);
  return distance(ends[0], ends[2]) / distance(ends[1], ends[2]);
}

TEST(Growth, APathFromAKinkConvergesAtSecondOrder) {
  EXPECT_GT(error_ratio(inclined(), 1, 3), 3.5);
}

TEST(Growth, APathPastAHoleConvergesAtSecondOrder) {
  Geometry geometry = polyline("flaw", {{-0.5, 0}, {0.5, 0}});
  geometry.add_circle("holes", {1.5, 1.1}, 0.5);
  geometry.add_circle("holes", {-1.5, -1.1}, 0.5);
  EXPECT_GT(error_ratio(cracked_plane(geometry), 1.5, 8), 3.5);
}

TEST(Growth, ASmoothPathDoesNotAddUnknownsAtEveryStep) {
  const auto unknowns = [](int steps) {
    return grow(inclined(), {2.0 / steps, steps}, {.tolerance = 1e-5}).solution.n_unknowns();
  };
  EXPECT_LT(unknowns(30), 1.5 * unknowns(5));
}

TEST(Growth, ThePathDoesNotDependOnPlaceUnitsOrDirection) {
  const Point end = grow(inclined(), {0.3, 3}).paths[1].points.back();
  // Mirrored in y = x, a thousand times smaller, far from the origin, and typed backwards.
  const auto map = [](Point p) { return Point{5 + p.y / 1000, -7 + p.x / 1000}; };
  const Growth other =
      grow(cracked_plane(polyline("flaw", {map({0.6, 0.8}), map({-0.6, -0.8})}), {.xx = 1e6}),
           {3e-4, 3});
  expect_near(tip_near(other.solution, map(end)).position, map(end), 1e-8);
}

TEST(Growth, ATipJoinsAHoleAndTheOtherGoesOn) {
  const Growth growth = grow(crack_beside_hole({0.9, 0.2}), {0.15, 6}, {.tolerance = 1e-4});
  EXPECT_EQ(growth.stop, GrowthStop::steps);
  ASSERT_EQ(growth.solution.tips().size(), 1);
  ASSERT_TRUE(growth.paths[1].joined);
  EXPECT_NEAR(distance(growth.paths[1].points.back(), {0.9, 0.2}), 0.5, 1e-6);
  EXPECT_EQ(growth.steps.back().tips[0].path, 0);
  EXPECT_TRUE(growth.solution.converged());
}

TEST(Growth, CollinearCracksBecomeOne) {
  Geometry geometry = polyline("flaw", {{-2, 0}, {-0.25, 0}});
  geometry.add_polyline("flaw", {{2, 0}, {0.25, 0}});
  for (const std::optional<ParisLaw> paris : {std::optional<ParisLaw>(), {ParisLaw{1, 3}}}) {
    const Growth growth = grow(cracked_plane(geometry), {0.2, 4, paris});
    ASSERT_EQ(growth.solution.tips().size(), 2);
    const ElasticTip tip = tip_near(growth.solution, {2, 0});
    EXPECT_NEAR(tip.KI, std::sqrt(pi * tip.position.x), 1e-5);
  }
}

TEST(Growth, ATipJoinsTheSideOfAnotherCrack) {
  Geometry geometry = polyline("flaw", {{-1, 0}, {0.7, 0}});
  geometry.add_polyline("flaw", {{1, -0.8}, {1, 1}});
  const Growth growth =
      grow(cracked_plane(geometry, {.xx = 0.3, .yy = 1}), {0.12, 5}, {.tolerance = 1e-4});
  EXPECT_EQ(growth.stop, GrowthStop::steps);
  EXPECT_EQ(growth.solution.tips().size(), 3);
  EXPECT_NEAR(growth.paths[1].points.back().x, 1, 1e-6);
}

TEST(Growth, ACentreCrackSeversAStripAtBothEndsAtOnce) {
  Geometry geometry = rectangle({-1, -2}, {1, 2});
  geometry.add_polyline("flaw", {{-0.5, 0}, {0.5, 0}});
  ElasticProblem problem(geometry, steel);
  problem.add_crack("flaw");
  problem.set_traction("top", {0, 1});
  problem.set_traction("bottom", {0, -1});
  const Growth growth = grow(problem, {0.2, 9}, {.tolerance = 1e-4, .probes = {{0, 1}}});
  EXPECT_EQ(growth.stop, GrowthStop::severed);
  expect_near(tip_near(growth.solution, {1, 0}).position, {0.9, 0}, 1e-4);
  EXPECT_TRUE(growth.solution.probes().at(0).stress);
}

TEST(Growth, ItStopsWithAWarningBeforeAnInterface) {
  Geometry geometry = polyline("flaw", {{-1, 0}, {0, 0}});
  geometry.add_circle("fibre", {1, 0}, 0.5);
  ElasticProblem problem = cracked_plane(geometry);
  problem.add_region("fibre", {.young = 100, .poisson = 0.3});
  const Growth growth = grow(problem, {0.2, 9}, {.tolerance = 1e-5, .method = Method::fast});
  EXPECT_EQ(growth.stop, GrowthStop::arrested);
  EXPECT_TRUE(warns_of(growth.solution, "interface"));
  expect_near(tip_near(growth.solution, {1, 0}).position, {0.4, 0}, 1e-4);
}

TEST(Growth, WingCracksTurnTowardsTheCompression) {
  ElasticProblem problem = cracked_plane(polyline("flaw", {{-0.6, -0.8}, {0.6, 0.8}}), {.yy = -1});
  problem.set_friction("flaw", 0.2);
  const Growth growth = grow(problem, {0.25, 4}, {.tolerance = 1e-4});
  EXPECT_TRUE(growth.solution.converged());
  const std::vector<Point>& path = growth.paths[1].points;
  EXPECT_LT(path[1].x, path[0].x);
  EXPECT_LT(std::abs(path.back().x - path.end()[-2].x), 0.2 * (path.back().y - path.end()[-2].y));
  EXPECT_LT(growth.steps[4].tips[1].KI, growth.steps[1].tips[1].KI);
}

TEST(Growth, ACompressedCrackIsArrested) {
  const Growth growth =
      grow(cracked_plane(polyline("flaw", {{-1, 0}, {1, 0}}), {.yy = -1}), {1, 3});
  EXPECT_EQ(growth.stop, GrowthStop::arrested);
  EXPECT_EQ(growth.steps.size(), 1);
}

TEST(Growth, AnInterruptionKeepsTheFinishedSteps) {
  int n_calls = 0;
  const Growth growth = grow(
      griffith(),
      {.increment = 1, .steps = 9, .on_step = [&](const GrowthStep&) { return ++n_calls < 3; }});
  EXPECT_EQ(growth.stop, GrowthStop::interrupted);
  EXPECT_EQ(growth.steps.size(), 3);
  EXPECT_NEAR(growth.solution.tips()[0].KI, std::sqrt(3 * pi), 1e-6);
}

TEST(Growth, BadOptionsAreNamed) {
  const auto refuses = [](const ElasticProblem& problem, const GrowthOptions& options,
                          const std::string& words) {
    EXPECT_THAT([&] { (void)grow(problem, options); }, ThrowsMessage<InputError>(HasSubstr(words)));
  };
  refuses(griffith(), {0, 1}, "increment");
  refuses(griffith(), {1e-15, 1}, "rounding");
  refuses(griffith(), {1, 0}, "steps");
  refuses(griffith(), {1, 1, ParisLaw{1, -1}}, "exponent");
  refuses(griffith(), {.increment = 1, .steps = 1, .load_ratio = 1}, "load_ratio");
  refuses(ElasticProblem(circle("rim"), steel), {1, 1}, "no crack tip");
}

TEST(Growth, FindsItsCrackAmongEdgesThatALoadHasCut) {
  // A patch of pressure, once as a function on a whole edge and once on edges of its own.
  const auto grown = [](const std::vector<double>& corners, const ScalarField& pressure) {
    Geometry geometry = polyline("sides", {{-2, -2}, {-2, 2}});
    geometry.add_polyline("sides", {{2, -2}, {2, 2}});
    for (const double y : {-2, 2}) {
      for (std::size_t k = 0; k + 1 < corners.size(); ++k) {
        const bool is_loaded = corners[k] + corners[k + 1] == 0;
        geometry.add_polyline(is_loaded ? "patch" : "sides",
                              {{corners[k], y}, {corners[k + 1], y}});
      }
    }
    geometry.add_polyline("flaw", {{-0.2, 0}, {0.2, 0}});
    ElasticProblem problem(geometry, steel);
    problem.add_crack("flaw");
    problem.set_pressure("patch", pressure);
    return tip_near(grow(problem, {0.05, 2}).solution, {1, 0});
  };
  const ElasticTip cut = grown({-2, 2}, [](Point p) { return std::abs(p.x) < 1 ? -1 : 0; });
  const ElasticTip drawn = grown({-2, -1, 1, 2}, -1);
  expect_near(cut.position, {0.3, 0}, 1e-5);
  EXPECT_NEAR(cut.KI, drawn.KI, 1e-4 * drawn.KI);
}

}  // namespace
}  // namespace kerf::test
