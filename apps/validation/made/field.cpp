#include "made/field.hpp"

#include <array>
#include <cmath>
#include <cstdio>

namespace kerf::validation {
namespace {

/// By repeated products, since std::pow takes a logarithm and so loses digits and fails at 0.
Complex power_of(Complex z, int n) {
  Complex product = 1;
  for (int k = 0; k < std::abs(n); ++k) product *= z;
  return n < 0 ? 1.0 / product : product;
}

Jet power_jet(Complex z, int n) {
  const auto term = [&](double factor, int m) { return factor == 0 ? 0 : factor * power_of(z, m); };
  return {power_of(z, n), term(n, n - 1), term(n * (n - 1), n - 2)};
}

}  // namespace

double log_uniform(Random& random, double from, double to) {
  return std::pow(10.0, random.uniform(from, to));
}

double random_sign(Random& random) {
  return random.chance(0.5) ? 1 : -1;
}

std::string figure(const std::string& name, double value) {
  std::array<char, 32> digits{};
  std::snprintf(digits.data(), digits.size(), " %.2g", value);
  return name + digits.data();
}

Physics random_physics(Random& random) {
  return random.chance(0.5) ? Physics::potential : Physics::elasticity;
}

double Medium::kappa() const {
  return plane == Plane::strain ? 3 - 4 * poisson : (3 - poisson) / (1 + poisson);
}

ElasticMaterial Medium::material() const {
  return {stiffness * (1 + poisson), poisson, plane};
}

Medium random_medium(Random& random, Physics physics) {
  if (physics == Physics::potential) return {physics, log_uniform(random, -3, 3)};
  return {physics, log_uniform(random, 0, 11), random.uniform(0, 0.49),
          random.chance(0.5) ? Plane::strain : Plane::stress};
}

Medium contrasting(Random& random, Medium medium, double contrast) {
  medium.stiffness *= contrast;
  if (medium.is_elastic()) medium.poisson = random.uniform(0, 0.49);
  return medium;
}

State& State::operator+=(const State& other) {
  value += other.value;
  load_x += other.load_x;
  load_y += other.load_y;
  resultant += other.resultant;
  return *this;
}

Field operator+(const Field& a, const Field& b) {
  return {a.medium, [a, b](Complex z) { return a.at(z) += b.at(z); }};
}

Jet operator*(Complex factor, const Jet& jet) {
  return {factor * jet.f, factor * jet.first, factor * jet.second};
}

State state_of(const Medium& medium, Complex z, const Jet& phi, const Jet& psi) {
  if (!medium.is_elastic())
    return {phi.f.real() / medium.stiffness, phi.first.real(), -phi.first.imag(), phi.f.imag()};
  const Complex rest = z * std::conj(phi.first) + std::conj(psi.f);
  const double mean = 2 * phi.first.real();
  const Complex deviator = std::conj(z) * phi.second + psi.first;
  return {(medium.kappa() * phi.f - rest) / medium.stiffness, mean - std::conj(deviator),
          i * (mean + std::conj(deviator)), -i * (phi.f + rest)};
}

State state_about_axis(const Medium& medium, Complex z, const Jet& phi, const Jet& omega) {
  // The fields depend on z only through its distance from the axis. Dropping x from both places
  // where it would cancel keeps them accurate beside a singular point.
  const Complex height = i * z.imag();
  return state_of(medium, height, phi,
                  {omega.f - height * phi.first, omega.first - phi.first - height * phi.second});
}

Field rational_field(const Medium& medium, std::vector<Term> terms) {
  return {medium, [medium, terms = std::move(terms)](Complex z) {
            State sum;
            for (const Term& term : terms) {
              const Jet jet = power_jet(z - term.center, term.power);
              sum += state_of(medium, z - term.center, term.phi * jet, term.psi * jet);
            }
            return sum;
          }};
}

Field smooth_field(const Medium& medium, Random& random) {
  std::vector<Term> terms{{1, 0.5 * random.complex(), 0.5 * random.complex()}};
  for (int k = 0; k < 2; ++k) {
    const double distance = random.uniform(2.2, 3);
    terms.push_back({-1, random.complex(), random.complex(), distance * random.direction()});
  }
  return rational_field(medium, terms);
}

}  // namespace kerf::validation
