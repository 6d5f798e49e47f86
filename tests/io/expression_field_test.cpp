// The solver finds an expression's narrow features from its structure.

#include <cmath>
#include <numbers>
#include <random>
#include <string>
#include <vector>

#include <gtest/gtest.h>

#include <kerf/bem/solve.hpp>
#include <kerf/io/expression.hpp>

namespace kerf::io {
namespace {

using std::numbers::pi;

Geometry unit_square() {
  Geometry geometry;
  geometry.add_polyline("bottom", {{0, 0}, {1, 0}});
  geometry.add_polyline("sides", {{1, 0}, {1, 1}});
  geometry.add_polyline("top", {{1, 1}, {0, 1}});
  geometry.add_polyline("sides", {{0, 1}, {0, 0}});
  return geometry;
}

PotentialSolution heated_on_top(const std::string& flux) {
  PotentialProblem problem(unit_square());
  problem.set_flux("top", parse_field(flux));
  problem.set_potential("bottom", 0);
  return solve(problem);
}

double flux_of(const PotentialSolution& solution, const std::string& name) {
  for (const PotentialBoundary& group : solution.boundaries()) {
    if (group.name == name) return group.flux.value();
  }
  return std::nan("");
}

void expect_total(const std::string& flux, double total) {
  const PotentialSolution solution = heated_on_top(flux);
  EXPECT_TRUE(solution.converged()) << flux;
  EXPECT_NEAR(flux_of(solution, "bottom"), -total, 2e-6 * std::abs(total)) << flux;
}

TEST(ExpressionField, EveryWayToWriteANarrowLoadKeepsItsTotal) {
  constexpr double w = 1e-6;
  // In u, the distance from the centre over w, with the integral over u.
  const std::vector<std::pair<std::string, double>> shapes = {
      {"abs(u) < 1 ? 1 : 0", 2},
      {"u > -1 && u <= 1", 2},
      {"u^2 >= 1 || y < 0 ? 0 : 1", 2},
      {"sign(u + 1) - sign(u - 1)", 4},
      {"ceil(1 / (1 + u^2) - 0.5)", 2},
      {"max(0, 1 - abs(u))", 1},
      {"1 - min(1, u^2)", 4.0 / 3},
      {"sqrt(max(0, 1 - u^2))", pi / 2},
      {"abs(u) < 1 ? sqrt(1 - u^2) : 0", pi / 2},
      {"exp(-u^2)", std::sqrt(pi)},
      {"2^(-u^2)", std::sqrt(pi / std::numbers::ln2)},
      {"1 / cosh(u)^2", 2},
      {"1 / (1 + u^2)^2", pi / 2},
      {"hypot(1, u)^-3", 2},
      {"tanh(u + 1) - tanh(u - 1)", 4},
      {"1 - erf(abs(u))", 2 / std::sqrt(pi)},
  };
  std::mt19937 engine(1);
  for (const auto& [shape, integral] : shapes) {
    const std::string u = "((x - 0." + std::to_string(100000 + engine() % 800000) + ") / 1e-6)";
    std::string text;
    for (const char c : shape) text += c == 'u' ? u : std::string(1, c);
    expect_total(text, integral * w);
  }
}

TEST(ExpressionField, FindsAPeakOnASlopeAndAtAnEnd) {
  expect_total("x + 1e3 * exp(-((x - 0.77) / 1e-6)^2)", 0.5 + 1e-3 * std::sqrt(pi));
  expect_total("exp(-(x / 1e-5)^2)", 1e-5 * std::sqrt(pi) / 2);
}

TEST(ExpressionField, FindsEachOfManyPatches) {
  expect_total("sin(10 * pi * x) > 0.99999", std::acos(0.99999) / pi);
}

TEST(ExpressionField, ASwitchThatChangesNothingCostsNothing) {
  EXPECT_EQ(heated_on_top("1 + 0 * abs(x - 0.3) + (x == 0.5)").n_unknowns(),
            heated_on_top("1").n_unknowns());
}

TEST(ExpressionField, FindsAPatchByTheNormalOfACircle) {
  Geometry geometry;
  geometry.add_circle("outer", {0, 0}, 2);
  geometry.add_circle("inner", {0, 0}, 1);
  PotentialProblem problem(geometry);
  problem.set_flux("outer", parse_field("abs(atan2(ny, nx) - 1) < 1e-5"));
  problem.set_potential("inner", 0);
  EXPECT_NEAR(flux_of(solve(problem), "inner"), -4e-5, 8e-11);
}

TEST(ExpressionField, FindsAPatchBesideAnArgumentThatIsZeroAllAlong) {
  Geometry geometry;
  geometry.add_polyline("slope", {{0.1, 0.3}, {1.1, 3.3}});
  geometry.add_polyline("held", {{1.1, 3.3}, {2, 0}, {0.1, 0.3}});
  PotentialProblem problem(geometry);
  problem.set_flux("slope", parse_field("abs(y - 3 * x) < 1e-9 && abs(x - 0.4) < 1e-5"));
  problem.set_potential("held", 0);
  EXPECT_NEAR(flux_of(solve(problem), "held") / (2e-5 * std::sqrt(10)), -1, 2e-6);
}

TEST(ExpressionField, ANarrowRobinPatchPassesTheFluxOfItsArea) {
  // With so small a Biot number the body stays at the potential of its bottom.
  PotentialProblem problem(unit_square());
  problem.set_robin("top", parse_field("abs(x - 0.4) < 1e-5 ? 1e-4 : 0"), 1);
  problem.set_potential("bottom", 0);
  EXPECT_NEAR(flux_of(solve(problem), "top") / 2e-9, 1, 2e-6);
}

TEST(ExpressionField, AStiffRobinPatchConverges) {
  PotentialProblem problem(unit_square());
  problem.set_robin("top", parse_field("abs(x - 0.3) < 1e-4 ? 1e10 : 0"), 1);
  problem.set_potential("bottom", 0);
  EXPECT_TRUE(solve(problem).converged());
}

/// The peak stress along the top of a block that is far larger than the load on it.
Peak peak_under(const std::string& shear, const std::string& pressure) {
  ElasticProblem problem(unit_square(), {1000, 0.3});
  problem.set_traction("top", {parse_field(shear), parse_field("-(" + pressure + ")")});
  problem.set_displacement("bottom", {0, 0});
  for (const ElasticBoundary& group : solve(problem).boundaries()) {
    if (group.name == "top") return group.peak_hoop_stress;
  }
  return {};
}

TEST(ExpressionField, TheStressAlongASurfaceEqualsThePressureOnAPatch) {
  EXPECT_NEAR(peak_under("0", "abs(x - 0.5) < 1e-4").value.value_or(0), -1, 2e-3);
}

TEST(ExpressionField, ASlidingHertzContactHasItsKnownPeak) {
  // The stress along the surface is -(sqrt(1 - u^2) + 2 mu u), of size sqrt(1 + 4 mu^2) at most.
  const std::string hertz = "sqrt(max(0, 1 - ((x - 0.5) / 1e-4)^2))";
  EXPECT_NEAR(peak_under("0.3 * " + hertz, hertz).value.value_or(0), -std::sqrt(1.36), 2e-3);
}

TEST(ExpressionField, DugdalesStripLowersK) {
  Geometry geometry;
  geometry.add_polyline("flaw", {{-1, 0}, {1, 0}});
  ElasticProblem problem(geometry, {1000, 0.3});
  problem.add_crack("flaw", parse_field("abs(x) > 0.9997 ? -300 : 0"));
  problem.set_remote_stress({.yy = 100});
  const double exact = 100 * std::sqrt(pi) - 600 / std::sqrt(pi) * std::acos(0.9997);
  for (const ElasticTip& tip : solve(problem).tips()) EXPECT_NEAR(tip.KI / exact, 1, 1e-6);
}

TEST(ExpressionField, OneWithTooManySwitchesToFollowDoesNotConverge) {
  const PotentialSolution solution = heated_on_top("floor(1e6 * x) == 591263");
  EXPECT_FALSE(solution.converged());
  EXPECT_EQ(solution.error_estimate(), 1);
}

TEST(ExpressionField, ALoadWithNoFiniteTotalDoesNotConverge) {
  const PotentialSolution solution = heated_on_top("1 / abs(x - 0.5)");
  EXPECT_FALSE(solution.converged());
  EXPECT_NE(solution.warnings().at(0).find("near (0.5, 1) on \"top\""), std::string::npos);
}

}  // namespace
}  // namespace kerf::io
