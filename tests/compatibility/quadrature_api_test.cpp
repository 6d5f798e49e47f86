// The headers of kerf::quadrature in 0.1.0, used as a program would use them.

#include <array>
#include <cmath>
#include <complex>
#include <concepts>
#include <numbers>
#include <span>
#include <vector>

#include <gtest/gtest.h>

#include <kerf/quadrature/any_precision.hpp>
#include <kerf/quadrature/cycle_index.hpp>
#include <kerf/quadrature/errors.hpp>
#include <kerf/quadrature/finite_part.hpp>
#include <kerf/quadrature/gauss.hpp>
#include <kerf/quadrature/handover.hpp>
#include <kerf/quadrature/kernel.hpp>
#include <kerf/quadrature/panel_rule.hpp>
#include <kerf/quadrature/pole.hpp>
#include <kerf/quadrature/yao_xie.hpp>

namespace {

using namespace kerf::quadrature;
using Complex = std::complex<double>;
using std::numbers::pi;

/// The rules are exact for these integrands, which leaves the rounding of some dozens of terms.
constexpr double rounding = 1e-12;

/// The principal value of 1 / (x - 1/2) over [-1, 1], and the finite part of its square.
const double principal_value = -std::log(3.0);
constexpr double finite_part = -8.0 / 3;

const auto one = [](double) { return 1.0; };

static_assert(std::copyable<FinitePartRule<>> && std::copyable<PanelRule<>> &&
              std::copyable<PlainRule<>> && std::copyable<YaoXieRule<>> &&
              std::copyable<NodeLayout<>> && std::copyable<Pole<>> && std::copyable<GaussRule<>>);
static_assert(std::derived_from<ArgumentError, std::invalid_argument> &&
              std::derived_from<LayoutError, ArgumentError>);
static_assert(highest_order >= 20 && near_radius > 1);

TEST(ReleasedQuadrature, AggregatesKeepTheirOrderAndDefaults) {
  constexpr Kernel<> plain;
  static_assert(plain.order == 0 && plain.interval.lower == -1 && plain.interval.upper == 1 &&
                plain.weight.alpha == 0 && plain.weight.beta == 0);
  constexpr Kernel<> kernel{1, Interval<>{2, 3}, JacobiWeight<>{4, 5}};
  static_assert(kernel.order == 1 && kernel.interval.lower == 2 && kernel.interval.upper == 3 &&
                kernel.weight.alpha == 4 && kernel.weight.beta == 5);
  constexpr Result<> none;
  static_assert(none.value == 0 && none.error_estimate == 0 && none.evaluations == 0 &&
                !none.converged);
  constexpr Result<> result{1.5, 2.5, 3, true};
  static_assert(result.value == 1.5 && result.error_estimate == 2.5 && result.evaluations == 3 &&
                result.converged);
  constexpr FunctionBounds<> bounds{1, 2, 3, 4};
  static_assert(bounds.radius == 1 && bounds.divided_difference == 2 && bounds.derivative == 3 &&
                bounds.next_derivative == 4);

  const GaussRule<> rule{{0.0}, {2.0}};
  EXPECT_EQ(rule.nodes, std::vector{0.0});
  EXPECT_EQ(rule.weights, std::vector{2.0});
}

TEST(ReleasedQuadrature, GaussRules) {
  EXPECT_NEAR(gauss_legendre(2).nodes.at(1), 1 / std::sqrt(3), rounding);
  EXPECT_NEAR(gauss_legendre<long double>(2).weights.at(0), 1, rounding);
  EXPECT_NEAR(gauss_jacobi(3, {.alpha = -0.5, .beta = -0.5}).weights.at(0), pi / 3, rounding);
  EXPECT_THROW(gauss_legendre(0), ArgumentError);
}

TEST(ReleasedQuadrature, FinitePartRule) {
  const FinitePartRule<> cauchy;
  const Result<double> result = cauchy.integrate(one, 0.5);
  EXPECT_NEAR(result.value, principal_value, rounding);
  EXPECT_TRUE(result.converged);
  EXPECT_THROW((void)cauchy.integrate(one, 1), ArgumentError);

  const FinitePartRule hadamard({.order = 1, .interval = {.lower = 0, .upper = 2}}, 1e-13);
  EXPECT_NEAR(hadamard.integrate(one, 1.5).value, finite_part, rounding);
  const FinitePartRule<long double> weighted({.order = 1, .weight = {0.5, 0.5}});
  EXPECT_NEAR(weighted.integrate([](long double) { return 1.0L; }, 0.5L).value, -pi, rounding);

  const Result<Complex> of_complex = cauchy.integrate([](double) { return Complex(0, 1); }, 0.5);
  EXPECT_NEAR(of_complex.value.imag(), principal_value, rounding);
  const Result<Complex> off_axis = cauchy.integrate(one, Complex(0, 1));
  EXPECT_NEAR(off_axis.value.imag(), pi / 2, rounding);
}

TEST(ReleasedQuadrature, ManyPoles) {
  const FinitePartRule<> rule;
  std::vector<Result<>> results(2);
  rule.integrate(one, std::vector{0.5, -0.5}, results);
  EXPECT_NEAR(results[1].value, -principal_value, rounding);

  std::vector<Result<Complex>> complex_results(2);
  rule.integrate(one, std::vector<Complex>{{0, 1}, {0, -1}}, complex_results);
  EXPECT_NEAR(complex_results[1].value.imag(), -pi / 2, rounding);
}

TEST(ReleasedQuadrature, Poles) {
  const Pole<> real = 0.5;
  const Pole<> complex = Complex(0.5, 1);
  EXPECT_EQ(real.position(), Complex(0.5));
  EXPECT_EQ(complex.offset_from_lower(), Complex(1.5, 1));
  EXPECT_EQ(Pole<>::from_upper(1e-30).offset_from_upper(), Complex(1e-30));
  EXPECT_EQ(Pole<>::from_lower({0, 1}).position(), Complex(-1, 1));
}

TEST(ReleasedQuadrature, PanelRule) {
  const PanelRule rule(1);  // Its one weight is the integral of the kernel.
  const std::span<const double> nodes = rule.nodes();
  const std::span<const double> gauss_weights = rule.gauss_weights();
  EXPECT_EQ(rule.size(), 1);
  EXPECT_NEAR(nodes[0], 0, rounding);
  EXPECT_NEAR(gauss_weights[0], 2, rounding);
  EXPECT_NEAR(PanelRule(1, {.alpha = 0.5, .beta = 0.5}).gauss_weights()[0], pi / 2, rounding);

  std::array<Complex, 2> weights;
  rule.weights(Complex(0, 1), 0, weights);
  EXPECT_NEAR(weights[0].imag(), pi / 2, rounding);
  rule.weights_up_to(0.5, 1, weights);
  EXPECT_NEAR(weights[0].real(), principal_value, rounding);
  EXPECT_NEAR(weights[1].real(), finite_part, rounding);
  std::array<double, 1> logarithmic{};
  rule.log_weights(0.0, logarithmic);
  EXPECT_NEAR(logarithmic[0], -2, rounding);
}

TEST(ReleasedQuadrature, Handover) {
  EXPECT_NEAR(bernstein_radius({1.25, 0}), 2, rounding);
  const int size = gauss_size(2.0, 3, 1e-10);
  EXPECT_LE(plain_radius(size, 3, 1e-10), 2);
  EXPECT_GT(plain_radius(size / 2, 3, 1e-10), 2);
}

TEST(ReleasedQuadrature, CycleIndicesAndLagrangeDerivatives) {
  std::array<double, 3> out{};
  cycle_indices<double>(std::array{2.0, 6.0}, out);
  EXPECT_EQ(out, (std::array{1.0, 2.0, 5.0}));
  lagrange_derivatives(std::array{-1.0, 0.0, 1.0}, 1, 0.5, out);  // Of 1 - x^2.
  EXPECT_NEAR(out[0], 0.75, rounding);
  EXPECT_NEAR(out[2], -1, rounding);
}

TEST(ReleasedQuadrature, NodeLayout) {
  const NodeLayout layout({-1, 1}, 0.5, 8);
  EXPECT_EQ(layout.node(0), 0.5);
  EXPECT_EQ(layout.nu(), 2);
  EXPECT_NEAR(layout.step(), 1.0 / 6, rounding);
  std::array<double, 1> coefficients{};
  layout.coefficients(0, coefficients);
  EXPECT_NEAR(coefficients[0], 1, rounding);
  EXPECT_THROW(NodeLayout({-1, 1}, 0.0, 1), LayoutError);
}

TEST(ReleasedQuadrature, PublishedRules) {
  const std::array slope{0.0};
  EXPECT_NEAR(PlainRule({}, 4).integrate(one, 0.5), principal_value, rounding);
  EXPECT_NEAR(PlainRule({.order = 1}, 4).integrate(one, 0.5, slope), finite_part, rounding);
  EXPECT_NEAR(YaoXieRule({}, 4, 8).integrate(one, 0.5), principal_value, rounding);

  const YaoXieRule rule({.order = 1}, 4, 8);
  EXPECT_NEAR(rule.integrate(one, 0.5, slope), finite_part, rounding);
  EXPECT_EQ(rule.error_bound({.radius = 2}), 0);
  EXPECT_GT(rule.error_bound(
                {.radius = 2, .divided_difference = 1, .derivative = 1, .next_derivative = 1}),
            0);
}

}  // namespace
