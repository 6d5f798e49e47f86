#pragma once

#include "bem/base/numbers.hpp"

namespace kerf::bem {

/// The gradient of w at a point, by the load that goes with it. A stress has
///
///     sigma_xx + sigma_yy = 4 Re phi,   (sigma_yy - sigma_xx) / 2 + i sigma_xy = omega,
///
/// and Im phi is proportional to the rotation. For a potential, omega is k grad u and phi is 0.
struct Gradient {
  Complex phi;
  Complex omega;

  friend Gradient operator+(Gradient a, Gradient b) { return {a.phi + b.phi, a.omega + b.omega}; }
  friend Gradient operator-(Gradient a, Gradient b) { return {a.phi - b.phi, a.omega - b.omega}; }
  friend Gradient operator*(double s, Gradient g) { return {s * g.phi, s * g.omega}; }
};

/// The largest principal stress in size, or the size of the flux.
inline double magnitude(const Gradient& g) {
  return 2 * std::abs(g.phi.real()) + modulus(g.omega);
}

}  // namespace kerf::bem
