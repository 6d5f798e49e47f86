#pragma once

// Exact solutions in one form for both physics. Positions and vectors are complex numbers, and the
// scalars of a potential problem are real.

#include <functional>
#include <numbers>
#include <string>
#include <vector>

#include <kerf/bem/problem.hpp>

#include "random_shape.hpp"

namespace kerf::validation {

constexpr double pi = std::numbers::pi;
constexpr Complex i{0, 1};

/// A power of ten whose exponent is uniform between the two given.
double log_uniform(Random& random, double from, double to);
/// 1 or -1.
double random_sign(Random& random);
/// As "name 1.2e+03", for the description of a problem.
std::string figure(const std::string& name, double value);

enum class Physics { potential, elasticity };

Physics random_physics(Random& random);

struct Medium {
  Physics physics = Physics::potential;
  /// The conductivity, or twice the shear modulus.
  double stiffness = 1;
  double poisson = 0;
  Plane plane = Plane::strain;

  [[nodiscard]] bool is_elastic() const { return physics == Physics::elasticity; }
  /// Kolosov's constant.
  [[nodiscard]] double kappa() const;
  [[nodiscard]] ElasticMaterial material() const;
};

Medium random_medium(Random& random, Physics physics);
/// A medium that can be bonded to the given one, and is `contrast` times as stiff.
Medium contrasting(Random& random, Medium medium, double contrast);

/// A solution at one point.
struct State {
  /// The potential or displacement.
  Complex value = 0;
  /// The flux or traction across a line whose normal is x, or y.
  /// @{
  Complex load_x = 0;
  Complex load_y = 0;
  /// @}
  /// Its change along a path is the total load across the path, for a normal to the right.
  Complex resultant = 0;

  [[nodiscard]] Complex load(Complex normal) const {
    return load_x * normal.real() + load_y * normal.imag();
  }
  State& operator+=(const State& other);
};

/// A solution in one medium.
struct Field {
  Medium medium;
  std::function<State(Complex)> at;
};

Field operator+(const Field& a, const Field& b);

/// An analytic function at a point, with its first two derivatives.
struct Jet {
  Complex f = 0;
  Complex first = 0;
  Complex second = 0;
};

Jet operator*(Complex factor, const Jet& jet);

/// The state from Muskhelishvili's potentials phi and psi. In a potential problem k u = Re phi.
State state_of(const Medium& medium, Complex z, const Jet& phi, const Jet& psi);

/// The same for psi = omega - z phi', which suits a boundary on the x axis: there
/// sigma_yy - i sigma_xy = phi' + conj(omega').
State state_about_axis(const Medium& medium, Complex z, const Jet& phi, const Jet& omega);

/// The term (z - center)^power, with its factors in phi and psi.
struct Term {
  int power = 1;
  Complex phi = 0;
  Complex psi = 0;
  Complex center = 0;
};

Field rational_field(const Medium& medium, std::vector<Term> terms);

/// A field of about unit stress or flux, with poles well outside the disc of radius 1.5.
Field smooth_field(const Medium& medium, Random& random);

}  // namespace kerf::validation
