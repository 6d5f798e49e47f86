// Narrow features of data that are given as C++ functions.

#include <complex>
#include <random>

#include "shapes.hpp"

namespace kerf::test {
namespace {

/// All that enters the top of a unit square leaves through the bottom.
void expect_total(const ScalarField& flux, double total, double tolerance) {
  PotentialProblem problem(rectangle({0, 0}, {1, 1}));
  problem.set_flux("top", flux);
  problem.set_potential("bottom", 0);
  const auto solution = solved(problem, tolerance);
  EXPECT_NEAR(boundary(solution, "top").flux.value(), total, 2 * tolerance * total);
  EXPECT_NEAR(boundary(solution, "bottom").flux.value(), -total, 2 * tolerance * total);
}

ScalarField patch(double from, double to) {
  return [=](Point p) { return from < p.x && p.x < to ? 1.0 : 0.0; };
}

TEST(Patch, OneThatASampleSeesHasBothItsEndsFound) {
  std::mt19937 engine(1);
  for (int k = 0; k < 10; ++k) {
    const double from = 0.9 * static_cast<double>(engine()) / std::mt19937::max();
    expect_total(patch(from, from + 3e-4), 3e-4, 1e-8);
  }
}

TEST(Patch, ANarrowerOneIsFoundByItsNamedEnds) {
  expect_total(patch(0.3, 0.3 + 1e-7).with_breaks({{0.3, 1}, {0.3 + 1e-7, 1}}), 1e-7, 1e-6);
}

TEST(Patch, NamedPointsNeedNotBeExactOrOnTheCurve) {
  expect_total(patch(0.3, 0.30001).with_breaks({{0.300004, 1.01}, {50, 50}}), 1e-5, 1e-6);
}

TEST(Patch, APeakIsFoundByItsNamedTop) {
  constexpr double width = 1e-6;
  const ScalarField gauss = [](Point p) { return std::exp(-std::pow((p.x - 0.7) / width, 2)); };
  expect_total(gauss.with_breaks({{0.7, 1}}), std::sqrt(pi) * width, 1e-6);
  const ScalarField hertz = [](Point p) {
    return std::sqrt(std::max(0.0, 1 - std::pow((p.x - 0.7) / width, 2)));
  };
  expect_total(hertz.with_breaks({{0.7, 1}}), pi / 2 * width, 1e-6);
}

TEST(Patch, APotentialThatRisesAsARootHasAFiniteFlux) {
  // u = Re sqrt(z), whose flux through the edge y = 0 is -1 on the left of the origin.
  PotentialProblem problem(rectangle({-1, 0}, {1, 1}));
  problem.set_potential("bottom", [](Point p) { return std::sqrt(std::max(0.0, p.x)); });
  problem.set_flux("*", [](Point p, Vector n) {
    return (0.5 / std::sqrt(std::complex(p.x, std::abs(p.y))) * std::complex(n.x, n.y)).real();
  });
  EXPECT_NEAR(boundary(solved(problem, 1e-5), "bottom").flux.value_or(0), -1, 1e-4);
}

TEST(Patch, DataThatCannotBeFollowedCountInTheEstimate) {
  // A Dugdale strip so short that it is taken for the rounding of the tip's position.
  constexpr double start = 1 - 1e-10;
  ElasticProblem problem(polyline("flaw", {{-1, 0}, {1, 0}}), steel);
  problem.add_crack("flaw", [](Point p) { return std::abs(p.x) > start ? -2.0 : 1.0; });
  const auto solution = solve(problem);
  const double error =
      std::abs(solution.tips()[0].KI / (std::sqrt(pi) - 6 * std::acos(start) / std::sqrt(pi)) - 1);
  EXPECT_FALSE(solution.converged());
  EXPECT_LE(error, 3 * solution.error_estimate());
  EXPECT_TRUE(warns_of(solution, "too abruptly"));
}

}  // namespace
}  // namespace kerf::test
