#pragma once

#include <array>
#include <optional>

#include "bem/physics/wedge.hpp"

// The parts of Williams' eigenvalue problem for the field at the apex of an elastic wedge.

namespace kerf::bem {

/// A narrower wedge is taken to have this angle, in radians. The rows of its two sides would
/// cancel.
constexpr double narrowest_wedge = 1e-2;

using WilliamsRow = std::array<Complex, 4>;

/// With phi = a z^lambda and psi = b z^lambda, one condition on the ray at this angle, as factors
/// of (a, conj a, b, conj b). A free component has no resultant force along the ray.
inline WilliamsRow williams_row(double kappa, Complex lambda, double angle, Complex direction,
                                bool is_held) {
  const Complex turn = std::exp(imaginary * lambda * angle);
  const Complex ray = std::polar(1.0, angle);
  const Complex minus = turn * std::conj(ray);
  const Complex plus = turn * ray;
  const double own = is_held ? kappa : -1;
  const Complex d = std::conj(direction);
  const Complex e = is_held ? direction : -direction;
  return {(d * own - e * lambda) * minus, (e * own - d * lambda) * inverse(minus), -e * plus,
          -d * inverse(plus)};
}

/// Muller's method, which is quick on the double roots that straight and closed wedges have.
template <class F>
std::optional<Complex> muller_root(const F& f, Complex start) {
  const double spread = std::min(0.03, 0.75 * start.real());
  std::array<Complex, 3> x{start - spread, start + spread, start + Complex(0, spread)};
  std::array<Complex, 3> y{f(x[0]), f(x[1]), f(x[2])};
  for (int iteration = 0; iteration < 30; ++iteration) {
    const Complex first = (y[2] - y[1]) * inverse(x[2] - x[1]);
    const Complex second = (first - (y[1] - y[0]) * inverse(x[1] - x[0])) * inverse(x[2] - x[0]);
    const Complex slope = first + second * (x[2] - x[1]);
    const Complex root = std::sqrt(slope * slope - 4.0 * second * y[2]);
    const Complex step = 2.0 * y[2] * inverse(dot(slope, root) > 0 ? slope + root : slope - root);
    if (!(modulus(x[2] - step) < 2 * max_exponent)) break;
    if (modulus(step) < 3e-7 * spread) return x[2] - step;
    x = {x[1], x[2], x[2] - step};
    y = {y[1], y[2], f(x[2])};
  }
  return std::nullopt;
}

}  // namespace kerf::bem
