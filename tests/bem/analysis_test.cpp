// Several load cases on one structure, against closed forms.

#include "bem/analysis/analysis.hpp"

#include <gtest/gtest.h>

#include <random>

#include "bem/physics/elasticity/elasticity.hpp"
#include "shapes.hpp"
#include "stages.hpp"

namespace kerf::bem {
namespace {

Analysis analysis_of(const Problem& problem, const SolveOptions& options,
                     Purpose purpose = Purpose::single) {
  const Definition& definition = problem.statement().definition;
  return {std::make_shared<Definition>(definition), layout_of(definition), options, purpose};
}

/// Its assignment 0 is the crack, from -1 to 1.
ElasticProblem griffith() {
  return test::cracked_plane(test::polyline("flaw", {{-1, 0}, {1, 0}}), {});
}

LoadCase remote(Stress stress) {
  return {.remote_gradient = to_gradient(stress)};
}

Load band(double from, double to, double pressure = 1) {
  const ScalarField field = [=](Point p) { return p.x > from && p.x < to ? pressure : 0; };
  return {0, field.with_breaks({{from, 0}, {to, 0}})};
}

/// KI at x = 1 is the integral of p sqrt((1 + x) / (1 - x)) / sqrt(pi).
double band_intensity(double from, double to) {
  const auto integral = [](double x) { return std::asin(x) - std::sqrt(1 - x * x); };
  return (integral(to) - integral(from)) / std::sqrt(pi);
}

Complex right_intensity(const Outcome& outcome) {
  const std::vector<TipReport> tips = outcome.tips();
  return tips.at(tips.at(0).position.x > 0 ? 0 : 1).fields.intensity;
}

class EitherMethod : public testing::TestWithParam<Method> {};
INSTANTIATE_TEST_SUITE_P(Analysis, EitherMethod, testing::Values(Method::dense, Method::fast));

TEST_P(EitherMethod, LoadCasesShareTheirPanelsAndFactors) {
  // Kirsch: the hoop stress at (1, 0) is 3 syy - sxx, and at (0, 1) it is 3 sxx - syy.
  ElasticProblem problem(test::circle("hole"), test::steel);
  problem.set_domain(Domain::exterior);
  std::mt19937 engine(12);
  std::uniform_real_distribution<double> random(-1, 1);
  std::vector<Stress> stresses(20);
  std::vector<LoadCase> cases;
  for (Stress& stress : stresses) {
    const double size = std::pow(1e6, random(engine));
    stress = {size * random(engine), size * random(engine), size * random(engine)};
    cases.push_back(remote(stress));
  }
  Analysis analysis =
      analysis_of(problem, {.tolerance = 1e-9, .probes = {{1, 0}, {0, 1}}, .method = GetParam()});
  const auto outcomes = analysis.solve(cases);
  ASSERT_EQ(outcomes.size(), cases.size());
  for (int k = 0; k < count_of(cases); ++k) {
    const Stress& far = stresses[k];
    const double limit = 1e-7 * magnitude(to_gradient(far));
    EXPECT_TRUE(outcomes[k]->converged());
    EXPECT_NEAR(to_stress(*outcomes[k]->probes()[0].fields.gradient).yy, 3 * far.yy - far.xx,
                limit);
    EXPECT_NEAR(to_stress(*outcomes[k]->probes()[1].fields.gradient).xx, 3 * far.xx - far.yy,
                limit);
    EXPECT_EQ(outcomes[k]->results().densities.mesh, outcomes[0]->results().densities.mesh);
  }
  const int n_rounds = count_of(outcomes[0]->record().history);
  EXPECT_EQ(analysis.n_factorisations(), GetParam() == Method::dense ? n_rounds : 0);
}

TEST_P(EitherMethod, EachCaseMeetsTheToleranceWithBreaksOfItsOwn) {
  std::mt19937 engine(4);
  std::uniform_real_distribution<double> random(-0.95, 0.95);
  // Some bands end at the same place, or within rounding of it.
  std::vector<std::array<double, 2>> bands{{0.3, 0.5}, {0.5, 0.7}, {-0.2, 0.5 + 1e-15}};
  for (int k = 0; k < 3; ++k) {
    std::ranges::sort(bands.emplace_back(std::array{random(engine), random(engine)}));
  }
  std::vector<LoadCase> cases{remote({.yy = 1})};
  for (const auto [from, to] : bands) cases.push_back({{band(from, to)}});
  const auto outcomes =
      analysis_of(griffith(), {.tolerance = 1e-7, .method = GetParam()}).solve(cases);
  EXPECT_NEAR(right_intensity(*outcomes[0]).real(), std::sqrt(pi), 1e-7);
  for (int k = 0; k < count_of(bands); ++k) {
    const auto [from, to] = bands[k];
    const double largest = std::max(band_intensity(from, to), band_intensity(-to, -from));
    EXPECT_TRUE(outcomes[k + 1]->converged());
    EXPECT_NEAR(right_intensity(*outcomes[k + 1]).real(), band_intensity(from, to), 1e-7 * largest);
  }
}

TEST_P(EitherMethod, ACrackedPlateObeysSuperpositionCaseByCase) {
  // A pressure on the crack gives the K of the same tension on the ends. Assignment 0 is the crack.
  const ElasticProblem plate = test::edge_cracked_square();
  const LoadCase& tension = plate.statement().load_case;
  LoadCase both = tension;
  both.loads.push_back({0, 2.0});
  const std::vector<LoadCase> cases{{}, tension, {{{0, 1e-9}}}, both};
  const auto outcomes = analysis_of(plate, {.method = GetParam()}).solve(cases);
  const std::array factors{0.0, 1.0, 1e-9, 3.0};
  for (int k = 0; k < count_of(cases); ++k) {
    const double exact = factors[k] * test::edge_crack_k;
    EXPECT_TRUE(outcomes[k]->converged());
    EXPECT_NEAR(outcomes[k]->tips().at(0).fields.intensity.real(), exact, 1e-6 * exact);
  }
}

TEST(Analysis, LoadsOnOneConditionAddUp) {
  LoadCase both = remote({.yy = 2});
  both.loads = {band(-0.5, 0.5, 3), {0, 1.0, 0.5}};
  const Complex k = right_intensity(*analysis_of(griffith(), {.tolerance = 1e-8}).solve(both));
  EXPECT_NEAR(k.real(), 3 * std::sqrt(pi) + 3 * band_intensity(-0.5, 0.5), 1e-7);
  EXPECT_NEAR(k.imag(), 0.5 * std::sqrt(pi), 1e-7);
}

TEST(Analysis, AJumpOfThePotentialBelongsToItsOwnCase) {
  PotentialProblem problem(test::circle("rim"));
  problem.set_potential("rim", 0);
  const std::vector<LoadCase> cases{{{{0, [](Point p) { return p.x > 0.6 ? 1 : 0; }}}},
                                    {{{0, [](Point p) { return p.x + 2; }}}}};
  const auto outcomes = analysis_of(problem, {.probes = {{0, 0}}}).solve(cases);
  // The value at the centre is the mean over the rim.
  EXPECT_NEAR(outcomes[0]->probes()[0].fields.value->real(), std::acos(0.6) / pi, 1e-6);
  EXPECT_NEAR(outcomes[1]->probes()[0].fields.value->real(), 2, 1e-6);
  EXPECT_FALSE(outcomes[0]->results().totals[0].load.has_value());
  EXPECT_NEAR(outcomes[1]->results().totals[0].load.value().real(), 0, 1e-6);
}

TEST(Analysis, EachCaseFindsItsOwnContact) {
  ElasticProblem problem = griffith();
  problem.set_friction("flaw", 0.3);
  const std::vector cases{remote({.yy = 1, .xy = 1}), remote({.yy = -1, .xy = 1}),
                          remote({.yy = -1, .xy = 0.2})};
  const auto outcomes = analysis_of(problem, {}).solve(cases);
  const std::array<Complex, 3> open_slipping_and_stuck{{{1, 1}, {0, 0.7}, {0, 0}}};
  for (int k = 0; k < count_of(cases); ++k) {
    EXPECT_LT(modulus(right_intensity(*outcomes[k]) - std::sqrt(pi) * open_slipping_and_stuck[k]),
              1e-6);
  }
}

TEST(Analysis, ALaterCaseUsesTheFactorsUnlessItHasNewBreaks) {
  Analysis analysis = analysis_of(griffith(), {}, Purpose::series);
  const auto expect = [&](const LoadCase& load_case, double intensity) {
    EXPECT_NEAR(right_intensity(*analysis.solve(load_case)).real(), intensity, 1e-6 * intensity);
    return analysis.n_factorisations();
  };
  const int n_first = expect({{band(0.2, 0.6)}}, band_intensity(0.2, 0.6));
  EXPECT_EQ(expect({{band(0.2, 0.6, 5)}}, 5 * band_intensity(0.2, 0.6)), n_first);
  EXPECT_THROW(analysis.solve({{{0, std::nan("")}}}), InputError);
  EXPECT_EQ(expect({{band(0.2, 0.6, 2)}}, 2 * band_intensity(0.2, 0.6)), n_first);
  EXPECT_NEAR(right_intensity(*analysis.solve(remote({.yy = 1}))).real(), std::sqrt(pi), 1e-6);
  EXPECT_GT(expect({{band(0.3, 0.31)}}, band_intensity(0.3, 0.31)), n_first);
}

TEST(Analysis, FactorsDoNotServeAnotherRobinCoefficient) {
  Solver solver({.probes = {{0.5, 0}}});
  for (const double coefficient : {1.0, 1.0, 7.0}) {
    // u = A x, where A = coefficient (1 - A).
    PotentialProblem problem(test::circle("rim"));
    problem.set_robin("rim", coefficient, [](Point p) { return p.x; });
    EXPECT_NEAR(solver.solve(problem).probes()[0].potential.value(),
                0.5 * coefficient / (1 + coefficient), 1e-6);
  }
}

TEST(Analysis, RefusesARemoteLoadOnABoundedBody) {
  Analysis analysis = analysis_of(test::edge_cracked_square(), {});
  EXPECT_THROW(analysis.solve(remote({.yy = 1})), InputError);
}

}  // namespace
}  // namespace kerf::bem
