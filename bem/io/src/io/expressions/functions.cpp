#include "io/expressions/functions.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace kerf::io {

namespace {

using enum Landmark;

// These replace muParser's own, some of which lose digits: it has asinh(x) = log(x + sqrt(x^2 +
// 1)).
constexpr auto unary = std::to_array<Function<double>>({
    {"abs", [](double x) { return std::abs(x); }, switch_at_zero},
    {"acos", [](double x) { return std::acos(x); }, singular_at_units},
    {"acosh", [](double x) { return std::acosh(x); }, singular_at_units},
    {"asin", [](double x) { return std::asin(x); }, singular_at_units},
    {"asinh", [](double x) { return std::asinh(x); }, bend_at_zero},
    {"atan", [](double x) { return std::atan(x); }, bend_at_zero},
    {"atanh", [](double x) { return std::atanh(x); }, singular_at_units},
    {"ceil", [](double x) { return std::ceil(x); }, switch_at_integers},
    {"cos", [](double x) { return std::cos(x); }, wave},
    {"cosh", [](double x) { return std::cosh(x); }, bend_at_zero},
    {"erf", [](double x) { return std::erf(x); }, bend_at_zero},
    {"exp", [](double x) { return std::exp(x); }, bend_at_zero},
    {"floor", [](double x) { return std::floor(x); }, switch_at_integers},
    {"ln", [](double x) { return std::log(x); }, singular_at_zero},
    {"log", [](double x) { return std::log(x); }, singular_at_zero},
    {"log10", [](double x) { return std::log10(x); }, singular_at_zero},
    {"log2", [](double x) { return std::log2(x); }, singular_at_zero},
    {"sign", [](double x) { return x == 0 || std::isnan(x) ? x : std::copysign(1.0, x); },
     switch_at_zero},
    {"sin", [](double x) { return std::sin(x); }, wave},
    {"sinh", [](double x) { return std::sinh(x); }, bend_at_zero},
    {"sqrt", [](double x) { return std::sqrt(x); }, singular_at_zero},
    {"tan", [](double x) { return std::tan(x); }, singular_as_tangent},
    {"tanh", [](double x) { return std::tanh(x); }, bend_at_zero},
});

// With exactly two arguments, a decimal comma in max(0,5, x) is an error and not a third one.
// min and max pass on a NaN from either side.
constexpr auto binary = std::to_array<Function<double, double>>({
    {"atan2", [](double y, double x) { return std::atan2(y, x); }, angle},
    {"hypot", [](double x, double y) { return std::hypot(x, y); }, radius},
    {"max", [](double x, double y) { return std::isnan(y) ? y : std::max(x, y); },
     switch_where_equal},
    {"min", [](double x, double y) { return std::isnan(y) ? y : std::min(x, y); },
     switch_where_equal},
    {"pow", [](double x, double y) { return std::pow(x, y); }, power},
});

}  // namespace

std::span<const Function<double>> unary_functions() {
  return unary;
}

std::span<const Function<double, double>> binary_functions() {
  return binary;
}

}  // namespace kerf::io
