#pragma once

#include <array>
#include <cmath>
#include <compare>
#include <complex>
#include <limits>

#include "bem/base/numbers.hpp"

namespace kerf::bem {

/// A real number of about 31 digits, held as the unevaluated sum of two doubles (Dekker, 1971).
/// Unlike long double it is equally wide on every processor, and loops over it can be vectorised.
///
/// The error of a sum is relative to its terms, not to the result. Arithmetic on an infinity gives
/// NaN. Its functions are those that the quadrature library asks of a real type.
struct Precise {
  double high = 0;
  double low = 0;

  constexpr Precise() = default;
  // NOLINTNEXTLINE(google-explicit-constructor): it mixes with built-in numbers.
  constexpr Precise(double value) : high(value) {}
  /// `rest` must not exceed half a unit in the last place of `rounded`.
  constexpr Precise(double rounded, double rest) : high(rounded), low(rest) {}

  explicit operator double() const { return high; }
  explicit operator int() const { return static_cast<int>(high); }

  /// a + b without rounding (Knuth).
  static Precise sum(double a, double b) {
    const double rounded = a + b;
    const double from_b = rounded - a;
    return {rounded, (a - (rounded - from_b)) + (b - from_b)};
  }
  /// The same in half the time, where the order of size is known.
  static Precise ordered_sum(double larger, double smaller) {
    const double rounded = larger + smaller;
    return {rounded, smaller - (rounded - larger)};
  }

  friend Precise operator-(Precise a) { return {-a.high, -a.low}; }
  friend Precise operator+(Precise a, Precise b) {
    const Precise leading = sum(a.high, b.high);
    return ordered_sum(leading.high, leading.low + (a.low + b.low));
  }
  friend Precise operator-(Precise a, Precise b) { return a + -b; }
  friend Precise operator*(Precise a, Precise b) {
    const double rounded = a.high * b.high;
    const double rest = std::fma(a.high, b.high, -rounded);
    return ordered_sum(rounded, rest + (a.high * b.low + a.low * b.high));
  }
  friend Precise operator/(Precise a, Precise b) {
    const double rounded = a.high / b.high;
    const double rest = std::fma(-rounded, b.high, a.high) + (a.low - rounded * b.low);
    return ordered_sum(rounded, rest / b.high);
  }
  Precise& operator+=(Precise b) { return *this = *this + b; }
  Precise& operator-=(Precise b) { return *this = *this - b; }
  Precise& operator*=(Precise b) { return *this = *this * b; }
  Precise& operator/=(Precise b) { return *this = *this / b; }

  friend std::partial_ordering operator<=>(const Precise&, const Precise&) = default;
};

constexpr Precise precise_pi{pi, 1.2246467991473532e-16};

inline Precise abs(Precise x) {
  return x.high < 0 ? -x : x;
}
Precise floor(Precise x);
Precise sqrt(Precise x);
Precise exp(Precise x);
Precise pow(Precise x, Precise exponent);
/// For a positive multiple of 1/2.
Precise tgamma(Precise x);

// Where the result is below 1, the error of these is absolute.
Precise log(Precise x);
Precise expm1(Precise x);
Precise sin(Precise x);
Precise cos(Precise x);
Precise atan2(Precise y, Precise x);

constexpr int n_precise_lanes = 4;

/// As many numbers as one vector instruction takes, laid out for it.
struct PreciseLanes {
  std::array<double, n_precise_lanes> high{};
  std::array<double, n_precise_lanes> low{};

  [[nodiscard]] Precise get(int lane) const { return {high[lane], low[lane]}; }
  void set(int lane, Precise x) {
    high[lane] = x.high;
    low[lane] = x.low;
  }
};

/// For positive numbers that are neither infinite nor subnormal.
PreciseLanes log(PreciseLanes x);

using PreciseComplex = std::complex<Precise>;

inline PreciseComplex widened(Complex z) {
  return {z.real(), z.imag()};
}
inline Complex rounded(const PreciseComplex& z) {
  return {z.real().high, z.imag().high};
}
inline Precise squared_modulus(const PreciseComplex& z) {
  return z.real() * z.real() + z.imag() * z.imag();
}
inline PreciseComplex reciprocal(const PreciseComplex& z) {
  return std::conj(z) * (1 / squared_modulus(z));
}

}  // namespace kerf::bem

template <>
struct std::numeric_limits<kerf::bem::Precise> {
  static constexpr bool is_specialized = true;
  /// Two fewer than are stored, since no operation is rounded correctly.
  static constexpr int digits = 104;
  static constexpr kerf::bem::Precise epsilon() { return 0x1p-103; }
  static constexpr kerf::bem::Precise infinity() { return kerf::bem::infinity; }
};
