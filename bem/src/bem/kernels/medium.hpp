#pragma once

#include <array>

#include <kerf/bem/problem.hpp>

#include "bem/base/numbers.hpp"

// Both physics are written in two boundary quantities of matching units:
//   value  w: 2 mu times the displacement, or k times the potential;
//   load   t: the traction, or the flux k du/dn.

namespace kerf::bem {

/// What a curve carries.
enum class Layer {
  force,        ///< t, the single layer.
  jump,         ///< w, the double layer.
  dislocation,  ///< dw/ds: the double layer after integration by parts.
};

/// What is measured at a target.
enum class Quantity { value, load };

/// The power of 1/r in the kernel, where 0 stands for the logarithm.
inline int singularity(Layer layer, Quantity quantity) {
  return (layer == Layer::jump ? 1 : 0) + (quantity == Quantity::load ? 1 : 0);
}

/// The smooth factors of a kernel. With r = source - target, its singular parts are
///   X = log|r|, 1/r or 1/r^2   and   Y = conj(r) / r^(singularity + 1),
/// and it gives
///   value = a X + b conj(X) + c conj(Y),
///   load  = 2 Re(a X) m - conj(b X + c Y) conj(m)   across the normal m.
/// A scalar kernel gives Re(a X) and Re(a X m).
struct Terms {
  Complex a;
  Complex b;
  Complex c;
};

inline Complex apply(const Terms& terms, int n_components, Quantity quantity, Complex x, Complex y,
                     Complex normal) {
  const Complex ax = terms.a * x;
  if (n_components == 1) return (quantity == Quantity::value ? ax : ax * normal).real();
  if (quantity == Quantity::value) return ax + terms.b * std::conj(x) + terms.c * std::conj(y);
  return 2 * ax.real() * normal - std::conj((terms.b * x + terms.c * y) * normal);
}

/// The gradient of w at a point. In elasticity these are Muskhelishvili's Phi and
/// conj(z) Phi' + Psi. For a potential, omega is k grad u and phi is unused.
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

Gradient to_gradient(Stress stress);
Stress to_stress(const Gradient& gradient);

/// A material and its fundamental solution.
class Medium {
 public:
  /// These throw InputError for a material that cannot exist.
  explicit Medium(Conductor material);
  explicit Medium(ElasticMaterial material);

  [[nodiscard]] int n_components() const { return n_components_; }
  [[nodiscard]] bool is_elastic() const { return n_components_ == 2; }
  /// w over u.
  [[nodiscard]] double stiffness() const { return stiffness_; }
  /// Kolosov's constant.
  [[nodiscard]] double kappa() const { return kappa_; }
  [[nodiscard]] Plane plane() const { return plane_; }
  friend bool operator==(const Medium&, const Medium&) = default;

  /// The kernel of a layer with this density, on a curve with this normal.
  [[nodiscard]] Terms terms(Layer layer, Quantity quantity, Complex density, Complex normal) const;

  /// The change of w along a vector.
  [[nodiscard]] Complex slope(const Gradient& gradient, Complex along) const;
  [[nodiscard]] Complex load(const Gradient& gradient, Complex normal) const;
  /// The gradient on a boundary, from dw/ds and t there.
  [[nodiscard]] Gradient on_boundary(Complex tangent, Complex slope, Complex load) const;
  /// The gradient, less its rotation, from the loads across the normals x and y.
  [[nodiscard]] Gradient from_loads(std::array<Complex, 2> loads) const;

 private:
  int n_components_;
  double stiffness_;
  double kappa_ = 0;
  Plane plane_ = Plane::strain;
};

}  // namespace kerf::bem
