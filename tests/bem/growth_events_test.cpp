// What happens within a step of growth must not depend on the step's length.

#include <kerf/bem/growth.hpp>

#include "shapes.hpp"

namespace kerf::test {
namespace {

Geometry unit_crack() {
  return polyline("flaw", {{-1, 0}, {1, 0}});
}

/// The integral of 1 / K^3 from a = 1, by the midpoint rule.
template <class F>
double life_to(double end, const F& intensity) {
  constexpr int n = 20000;
  double life = 0;
  for (int k = 0; k < n; ++k) {
    life += (end - 1) / n / std::pow(intensity(1 + (end - 1) * (k + 0.5) / n), 3);
  }
  return life;
}

/// In unit tension, with a pressure where 3 < |x| < 3 + width.
struct BandedPlane {
  double width;
  double pressure;

  [[nodiscard]] ElasticProblem problem() const {
    const ScalarField field = [*this](Point p) {
      return std::abs(p.x) > 3 && std::abs(p.x) < 3 + width ? pressure : 0;
    };
    ElasticProblem problem(unit_crack(), steel);
    problem.add_crack("flaw", field.with_breaks({{3, 0}, {-3, 0}}));
    problem.set_remote_stress({.yy = 1});
    return problem;
  }

  /// By the weight function, for a tip at a that is not past the band.
  [[nodiscard]] double intensity(double a) const {
    return std::sqrt(pi * a) * (1 + 2 / pi * pressure * std::acos(std::min(3 / a, 1.0)));
  }
};

TEST(GrowthEvents, ABandFarNarrowerThanTheStepBreaksOrArrestsTheCrack) {
  for (const double width : {0.1, 1e-4}) {
    for (const double sign : {1, -1}) {
      const BandedPlane plane{width, sign / std::sqrt(width)};
      const double end = 3 + 0.8 * width;
      GrowthOptions options{.increment = 7, .steps = 2, .paris = ParisLaw{1, 3}};
      if (sign > 0) options.toughness = plane.intensity(end);
      if (sign < 0) options.threshold = plane.intensity(end);
      const Growth growth = grow(plane.problem(), options, {.tolerance = 1e-5});
      EXPECT_EQ(growth.stop, sign > 0 ? GrowthStop::toughness : GrowthStop::arrested);
      EXPECT_NEAR(growth.paths[1].points.back().x, end, 1e-3 * width);
      const double life = life_to(end, [&](double a) { return plane.intensity(a); });
      EXPECT_NEAR(growth.cycles.value() / life, 1, 1e-3);
    }
  }
}

TEST(GrowthEvents, APeakOfKCountsIfItOnlyJustReachesTheToughness) {
  // Under the pressure 1 - x^2 / 10, K = sqrt(pi a) (1 - a^2 / 20), which peaks at a = 2.
  ElasticProblem problem(unit_crack(), steel);
  problem.add_crack("flaw", [](Point p) { return 1 - p.x * p.x / 10; });
  const double peak = 0.8 * std::sqrt(2 * pi);
  const auto stop = [&](double toughness) {
    return grow(problem, {.increment = 2.7, .steps = 1, .toughness = toughness}).stop;
  };
  EXPECT_EQ(stop(peak * (1 - 1e-5)), GrowthStop::toughness);
  EXPECT_EQ(stop(peak * (1 + 1e-5)), GrowthStop::steps);
}

TEST(GrowthEvents, SmallHolesBesideThePathAreNotSteppedOver) {
  const auto problem = [](double a) {
    Geometry geometry = polyline("flaw", {{-a, 0}, {a, 0}});
    for (const Point center : {Point{3, 0.03}, {3, -0.03}, {-3, 0.03}, {-3, -0.03}}) {
      geometry.add_circle("holes", center, 0.02);
    }
    return cracked_plane(geometry);
  };
  // A plain solve shows that K, on its way up beside the holes, is above that at the step's end.
  const double toughness = solved(problem(2.96), 1e-5).tips()[0].KI;
  ASSERT_GT(toughness, 1.02 * std::sqrt(pi * 3.5));
  const Growth growth =
      grow(problem(1), {.increment = 2.5, .steps = 1, .toughness = toughness}, {.tolerance = 1e-5});
  EXPECT_EQ(growth.stop, GrowthStop::toughness);
  EXPECT_NEAR(growth.paths[1].points.back().x, 2.96, 1e-4);
}

TEST(GrowthEvents, ATipThatWakesWithinAStepGrowsFromThatMoment) {
  // Under the pressure 1 + x / 2, with centre c and half length a, K = sqrt(pi a) (1 + c/2 +- a/4).
  ElasticProblem problem(unit_crack(), steel);
  problem.add_crack("flaw", [](Point p) { return 1 + p.x / 2; });
  constexpr double threshold = 2;
  constexpr int n = 200000;
  double left = -1;
  double life = 0;
  for (int k = 0; k < n; ++k) {
    const double right = 1 + 6 * (k + 0.5) / n;
    const double a = (right - left) / 2;
    const auto intensity = [&](double side) {
      return std::sqrt(pi * a) * (1 + (right + left + side * a) / 4);
    };
    const double cycles = 6.0 / n / std::pow(intensity(1), 3);
    life += cycles;
    if (intensity(-1) >= threshold) left -= cycles * std::pow(intensity(-1), 3);
  }
  ASSERT_LT(left, -1.3);
  for (const int steps : {1, 7, 100}) {
    const Growth growth = grow(problem, {6.0 / steps, steps, ParisLaw{1, 3}, 0, threshold});
    EXPECT_NEAR(growth.paths[0].points.back().x, left, 2e-4);
    EXPECT_NEAR(growth.cycles.value() / life, 1, 1e-4);
  }
}

TEST(GrowthEvents, ATipInCompressionIsHeldAtTheThresholdWhileTheOtherRuns) {
  // With the pressure -4 beyond x = 1.2, where sin u = (1.2 - c) / a, the right tip has
  // K = sqrt(a / pi) (pi - 4 (pi / 2 - u + cos u)).
  ElasticProblem problem(unit_crack(), steel);
  problem.add_crack("flaw", [](Point p) { return p.x > 1.2 ? -4 : 0; });
  problem.set_remote_stress({.yy = 1});
  const Growth growth = grow(problem, {1, 3, ParisLaw{1, 3}, 0, 1.2}, {.tolerance = 1e-5});
  EXPECT_EQ(growth.stop, GrowthStop::steps);
  ASSERT_EQ(growth.steps.size(), 4);
  for (int step = 1; step <= 3; ++step) {
    const std::vector<GrowingTip>& tips = growth.steps[step].tips;
    const double a = (tips[1].position.x - tips[0].position.x) / 2;
    const double u = std::asin((1.2 - tips[0].position.x - a) / a);
    EXPECT_NEAR(std::sqrt(a / pi) * (pi - 4 * (pi / 2 - u + std::cos(u))), 1.2, 3e-4);
  }
}

TEST(GrowthEvents, TheLifeIsRightWhereKFallsToZero) {
  ElasticProblem problem(unit_crack(), steel);
  problem.add_crack("flaw", [](Point p) { return 1 - p.x * p.x / 2; });
  const auto intensity = [](double a) { return std::sqrt(pi * a) * (1 - a * a / 4); };
  for (const double increment : {0.07, 0.3, 1.9, 5.7}) {
    const Growth growth = grow(problem, {increment, 99, ParisLaw{1, 3}, 0, intensity(1.99)});
    EXPECT_EQ(growth.stop, GrowthStop::arrested);
    EXPECT_TRUE(growth.solution.converged());
    EXPECT_NEAR(growth.cycles.value() / life_to(1.99, intensity), 1, 1e-3);
  }
}

TEST(GrowthEvents, ALoadNeedNotBeDefinedBeyondTheArrest) {
  ElasticProblem problem(unit_crack(), steel);
  problem.add_crack("flaw", [](Point p) { return std::abs(p.x) < 1.6 ? 1 - p.x * p.x / 2 : NAN; });
  const Growth growth =
      grow(problem, {.increment = 9, .steps = 1, .threshold = std::sqrt(pi * 1.5) * 7 / 16});
  EXPECT_TRUE(growth.solution.converged());
  EXPECT_NEAR(growth.paths[1].points.back().x, 1.5, 1e-5);
}

TEST(GrowthEvents, ACrackThatIsPressedShutStaysAndSaysWhy) {
  for (const double shear : {0.01, -0.1, 0.9}) {
    const Growth growth =
        grow(cracked_plane(unit_crack(), {.yy = -1, .xy = shear}), {0.1, 5, ParisLaw{1, 3}});
    EXPECT_EQ(growth.stop, GrowthStop::arrested);
    EXPECT_EQ(growth.steps.size(), 1);
    EXPECT_TRUE(warns_of(growth.solution, "pressed shut"));
  }
}

TEST(GrowthEvents, AKinkThatOpensGrowsThoughKIIsNegative) {
  const Growth growth =
      grow(cracked_plane(unit_crack(), {.yy = -0.2, .xy = 1}), {0.1, 1}, {.tolerance = 1e-4});
  EXPECT_EQ(growth.stop, GrowthStop::steps);
  EXPECT_GT(growth.solution.tips()[0].KI, 1);
}

TEST(GrowthEvents, EqualWingsStopTogetherWhereKIReachesZero) {
  ElasticProblem problem(unit_crack(), steel);
  problem.add_crack("flaw", 2);
  problem.set_friction("flaw", 0.6);
  problem.set_remote_stress({.xx = -12, .yy = -10, .xy = 6});
  const Growth growth = grow(problem, {0.2, 3}, {.tolerance = 1e-3});
  EXPECT_EQ(growth.stop, GrowthStop::arrested);
  const std::vector<GrowingTip>& tips = growth.steps.back().tips;
  // A displacement-discontinuity code with straight elements gives 0.094.
  EXPECT_NEAR(tips[0].extension, 0.095, 0.003);
  expect_near(tips[0].position, {-tips[1].position.x, -tips[1].position.y}, 1e-5);
  EXPECT_LT(tips[0].KI, 2e-3 * growth.steps[0].tips[0].K_eq);
}

TEST(GrowthEvents, ACrackWithNoTipLeftSaysWhereItWent) {
  Geometry geometry = circle("bore");
  geometry.add_circle("drain", {2.5, 0}, 0.5);
  geometry.add_polyline("flaw", {{1, 0}, {1.3, 0}});
  // The join is in the last step, and is still the reason.
  const Growth growth = grow(cracked_plane(geometry), {1, 1}, {.tolerance = 1e-4});
  EXPECT_EQ(growth.stop, GrowthStop::arrested);
  EXPECT_TRUE(warns_of(growth.solution, "no crack tip is left"));
  EXPECT_TRUE(warns_of(growth.solution, "has run into \"drain\" at (2, "));
}

TEST(GrowthEvents, TheToughnessIsReachedBeforeASoftInclusion) {
  const auto problem = [](double end) {
    Geometry geometry = polyline("flaw", {{-end, 0}, {end, 0}});
    geometry.add_circle("fibres", {2, 0}, 0.5);
    geometry.add_circle("fibres", {-2, 0}, 0.5);
    ElasticProblem plane = cracked_plane(geometry);
    plane.add_region("fibres", {.young = 40, .poisson = 0.3});
    return plane;
  };
  const double toughness = solved(problem(1.47), 1e-5).tips()[0].KI;
  const Growth growth =
      grow(problem(1), {.increment = 3, .steps = 1, .toughness = toughness}, {.tolerance = 1e-5});
  EXPECT_EQ(growth.stop, GrowthStop::toughness);
  EXPECT_NEAR(growth.paths[1].points.back().x, 1.47, 1e-4);
}

}  // namespace
}  // namespace kerf::test
