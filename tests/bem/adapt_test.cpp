// The estimator, the marker and the stopping rule, each alone.

#include <gtest/gtest.h>

#include "bem/adapt/estimator.hpp"
#include "bem/adapt/marker.hpp"
#include "bem/adapt/stopping_rule.hpp"
#include "shapes.hpp"
#include "stages.hpp"

namespace kerf::bem {
namespace {

constexpr double tolerance = 1e-6;

TEST(Estimator, CoversTheTrueErrorAndKeepsTheBestCheck) {
  Geometry geometry;
  geometry.add_arc("flaw", {0, 0}, 1, -40, 40);
  const auto loading = loading_of(test::cracked_plane(geometry, {1, 1, 0}));
  const double angle = 40 * pi / 180;
  const double exact = std::sqrt(pi * std::sin(angle)) / (1 + std::pow(std::sin(angle / 2), 2));
  const Request request(loading->structure, {});
  Estimator estimator(request);
  const auto add = [&](int order) {
    const auto mesh = std::make_shared<Discretisation>(
        loading->structure, even_partition(*loading->structure, 1, order));
    SystemSolver solver(mesh, node_laws(*mesh), {1e-15});
    const Job job{loading};
    const Densities densities = solver.solve({&job, 1})[0];
    const std::vector<Roughness> roughness = measure_roughness(densities);
    estimator.add(std::make_shared<Results>(densities, roughness, request));
    return shared_errors(densities, roughness, solver);
  };
  add(3);
  double before = infinity;
  for (const int order : {5, 7, 9}) {
    const Check check = estimator.check(add(order));
    const Results& best = *estimator.best().fine;
    EXPECT_EQ(best.densities.mesh->n_nodes(), order);
    EXPECT_GT(check.error, std::abs(modulus(best.tips[0].intensity) / exact - 1));
    EXPECT_LT(check.error, before / 10);
    EXPECT_LT(check.floor, 1e-13);
    before = check.error;
  }
}

/// Sixteen smooth panels of order 8 on a circle, of which only the first has this indicator.
Findings one_rough_panel(double error, double change = infinity) {
  const auto structure = structure_of(PotentialProblem(test::circle("rim")));
  const int n_each = 16 / count_of(structure->curves);
  Findings findings{
      std::make_shared<Discretisation>(structure, even_partition(*structure, n_each, 8)), 1000};
  findings.indicators.assign(findings.mesh->panels.size(), {1e-12, 0, {.decay = 0.1}});
  findings.indicators[0].error = error;
  findings.singularities.assign(structure->vertices.size(), {2, 3});
  findings.change = change;
  return findings;
}

TEST(Marker, RefinesOnlyThePanelsAboveItsGoalByWhatTheirDecayAsks) {
  Marker marker({tolerance, 10000});
  const Findings findings = one_rough_panel(1e3 * marker.goal());
  marker.take(findings);
  EXPECT_FALSE(marker.progress().meets_aim);
  Partition next = marker.next_partition().value();
  // Each node gains a digit: three are needed, and one for the margin.
  EXPECT_EQ(std::exchange(next[0][0].order, 8), 12);
  EXPECT_EQ(next, findings.mesh->partition());
}

TEST(Marker, ImprovesEveryPanelForACheck) {
  Marker marker({tolerance, 10000});
  marker.take(one_rough_panel(marker.goal() / 2));
  EXPECT_TRUE(marker.progress().meets_aim);
  for (const std::vector<Span>& spans : marker.enriched_partition()) {
    for (const Span& span : spans) EXPECT_GT(span.order, 8);
  }
}

TEST(Marker, AimsLowerAfterAFailedCheckAndNoLowerThanTheFloor) {
  Marker marker({tolerance, 10000});
  marker.take(one_rough_panel(tolerance));
  Marker at_floor = marker;
  // The results moved ten times as far as the indicator said.
  marker.take_check(one_rough_panel(tolerance / 2, 10 * tolerance), tolerance, 0);
  EXPECT_LE(marker.goal(), tolerance / 10);
  EXPECT_FALSE(marker.progress().meets_aim);
  at_floor.take_check(one_rough_panel(tolerance / 2, 10 * tolerance), 100 * tolerance, 0);
  EXPECT_DOUBLE_EQ(at_floor.goal(), 100 * marker.goal());
}

TEST(Marker, KeepsToTheLimitOnTheUnknowns) {
  Marker marker({tolerance, 100});
  marker.take(one_rough_panel(1));
  EXPECT_FALSE(marker.next_partition().has_value());
  EXPECT_TRUE(marker.is_at_limit());
}

TEST(Findings, OfTwoLoadCasesTakeTheWorseOnEachPanel) {
  Findings first = one_rough_panel(1e-3, 1e-4);
  Findings second = first;
  std::swap(second.indicators[0], second.indicators[5]);
  second.change = 1e-2;
  first.merge(second, 0.5);
  EXPECT_EQ(first.indicators[0].error, 1e-3);
  EXPECT_EQ(first.indicators[5].error, 5e-4);
  EXPECT_EQ(first.change, 5e-3);
}

bool stops(StoppingRule& rule, const std::vector<Check>& checks) {
  return rule.should_stop(checks);
}

TEST(StoppingRule, WaitsForEveryLoadCase) {
  StoppingRule rule(tolerance, 2);
  EXPECT_FALSE(stops(rule, {{1e-7}, {1e-5}}));
  EXPECT_TRUE(stops(rule, {{1e-8}, {1e-6}}));
}

TEST(StoppingRule, StopsAtAnErrorThatRefinementCannotLower) {
  StoppingRule rule(tolerance, 1);
  EXPECT_FALSE(stops(rule, {{.error = 1e-2, .floor = 1e-4}}));
  EXPECT_TRUE(stops(rule, {{.error = 1e-4, .floor = 1e-4}}));
  EXPECT_TRUE(stops(rule, {{.error = 50, .floor = 2}}));
}

TEST(StoppingRule, StopsWhenTwoChecksInTurnGainLittle) {
  StoppingRule rule(tolerance, 1);
  EXPECT_FALSE(stops(rule, {{.error = 9e-3, .best_before = 1e-2}}));
  EXPECT_FALSE(stops(rule, {{.error = 1e-3, .best_before = 9e-3}}));
  EXPECT_FALSE(stops(rule, {{.error = 9e-4, .best_before = 1e-3}}));
  EXPECT_TRUE(stops(rule, {{.error = 8e-4, .best_before = 9e-4}}));
}

TEST(StoppingRule, ChecksWhenTheAimIsMetUnlessAContactZoneIsInDoubt) {
  StoppingRule rule(tolerance, 1);
  EXPECT_FALSE(rule.should_check({}));
  EXPECT_FALSE(rule.should_check({.meets_aim = true, .seeks_zone_end = true}));
  EXPECT_TRUE(rule.should_check({.meets_aim = true}));
}

TEST(StoppingRule, EndsWithOneCheckOnceTheIndicatorsFollowRounding) {
  StoppingRule rule(tolerance, 1);
  for (const double worst : {1e-7, 1e-6, 1e-5})
    EXPECT_FALSE(rule.should_check({.measured_worst = worst}));
  EXPECT_TRUE(rule.should_check({.measured_worst = 1e-4}));
  EXPECT_TRUE(stops(rule, {{1e-3}}));
}

TEST(StoppingRule, AlwaysEnds) {
  StoppingRule rule(tolerance, 1);
  int n_rounds = 1;
  while (!rule.should_check({.seeks_zone_end = true}) && n_rounds < 1000) ++n_rounds;
  EXPECT_LT(n_rounds, 100);
  EXPECT_TRUE(stops(rule, {{1}}));
}

}  // namespace
}  // namespace kerf::bem
