#include "bem/base/precise.hpp"

#include <bit>
#include <cstdint>

#include "bem/base/assertion.hpp"
#include "bem/base/wide.hpp"

namespace kerf::bem {
namespace {

constexpr double negligible = std::numeric_limits<Precise>::epsilon().high / 8;

/// log(x) = 2 atanh((x - 1) / (x + 1)) by its series, which is slow unless x is near 1.
Precise log_by_series(Precise x) {
  const Precise t = (x - 1) / (x + 1);
  Precise sum = 0;
  Precise power = 2 * t;
  for (int k = 1; abs(power) > negligible; k += 2, power *= t * t) sum += power / k;
  return sum;
}

constexpr Precise log_of_two{std::numbers::ln2, 2.3190468138462996e-17};
constexpr int n_step_bits = 8;
constexpr int n_steps = 1 << n_step_bits;

/// log(1 + k / n_steps).
const std::array<Precise, n_steps>& logarithms() {
  static const auto table = [] {
    std::array<Precise, n_steps> values;
    for (int k = 0; k < n_steps; ++k) values[k] = log_by_series(1 + 1.0 * k / n_steps);
    return values;
  }();
  return table;
}

/// log(x) - log(nearest), where x is within one step of it.
Precise log_of_ratio(Precise x, double nearest) {
  // As |t| < 1e-3, double precision will do from its fifth power on.
  Precise t = (x - nearest) / (x + nearest);
  const double square = t.high * t.high;
  t += t * (t * t / 3 + square * square * (1.0 / 5 + square * (1.0 / 7 + square / 9)));
  return {2 * t.high, 2 * t.low};
}

KERF_WIDE void take_logarithms(const std::array<Precise, n_steps>& table, PreciseLanes& x) {
  constexpr int n_bits = std::numeric_limits<double>::digits - 1;
  constexpr int bias = std::numeric_limits<double>::max_exponent - 1;
  constexpr int n_dropped = n_bits - n_step_bits;
  std::array<double, n_precise_lanes> nearest{};
  std::array<double, n_precise_lanes> n_halvings{};
  PreciseLanes known;
  for (int k = 0; k < n_precise_lanes; ++k) {
    // The exponent and the leading bits of the fraction, rounded.
    const auto leading = ((std::bit_cast<std::uint64_t>(x.high[k]) >> (n_dropped - 1)) + 1) / 2;
    nearest[k] = std::bit_cast<double>(leading << n_dropped);
    n_halvings[k] = static_cast<int>(leading / n_steps) - bias;
    known.set(k, table[leading % n_steps]);
  }
  for (int k = 0; k < n_precise_lanes; ++k)
    x.set(k, known.get(k) + n_halvings[k] * log_of_two + log_of_ratio(x.get(k), nearest[k]));
}

/// cos(x) + i sin(x).
KERF_WIDE PreciseComplex turn(Precise x) {
  const double n_quarters = std::round(2 * x.high / pi);
  x -= n_quarters / 2 * precise_pi;
  // Its power series, within an eighth of a turn.
  PreciseComplex term(1);
  const auto times_i = [](const PreciseComplex& z) { return PreciseComplex(-z.imag(), z.real()); };
  for (int k = static_cast<int>(n_quarters) & 3; k > 0; --k) term = times_i(term);
  PreciseComplex sum;
  for (int k = 1; modulus(rounded(term)) > negligible; ++k) {
    sum += term;
    term = times_i(term) * (x / k);
  }
  return sum;
}

}  // namespace

Precise floor(Precise x) {
  const double whole = std::floor(x.high);
  return whole == x.high ? Precise::sum(whole, std::floor(x.low)) : whole;
}

// The next three take one step of Newton's method from the result in double precision.

Precise sqrt(Precise x) {
  const Precise root = std::sqrt(x.high);
  return x.high == 0 ? x : root + (x - root * root).high / (2 * root.high);
}

Precise exp(Precise x) {
  const Precise guess = std::exp(x.high);
  return guess + guess * (x - log(guess));
}

Precise atan2(Precise y, Precise x) {
  const double guess = std::atan2(y.high, x.high);
  if (x == 0 && y == 0) return guess;
  const PreciseComplex rest = PreciseComplex(x, y) * std::conj(turn(guess));
  return guess + rest.imag() / rest.real();
}

Precise pow(Precise x, Precise exponent) {
  return exp(exponent * log(x));
}

Precise tgamma(Precise x) {
  KERF_ASSERT(x > 0 && floor(2 * x) == 2 * x);
  Precise product = 1;
  while (x > 1) product *= x -= 1;
  return x == 1 ? product : product * sqrt(precise_pi);
}

Precise log(Precise x) {
  if (!std::isnormal(x.high) || x.high < 0) return std::log(x.high);
  PreciseLanes lanes;
  for (int k = 0; k < n_precise_lanes; ++k) lanes.set(k, x);
  return log(lanes).get(0);
}

PreciseLanes log(PreciseLanes x) {
  take_logarithms(logarithms(), x);
  return x;
}

Precise expm1(Precise x) {
  return exp(x) - 1;
}

Precise sin(Precise x) {
  return turn(x).imag();
}

Precise cos(Precise x) {
  return turn(x).real();
}

}  // namespace kerf::bem
