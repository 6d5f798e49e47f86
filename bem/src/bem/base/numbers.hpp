#pragma once

#include <cmath>
#include <complex>
#include <limits>
#include <numbers>
#include <utility>

// Points and vectors are complex numbers. A scalar field uses the real part alone, so that one
// body of code serves every physics.

namespace kerf::bem {

using Complex = std::complex<double>;

constexpr double pi = std::numbers::pi;
constexpr double epsilon = std::numeric_limits<double>::epsilon();
constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr Complex imaginary{0, 1};

inline double dot(Complex a, Complex b) {
  return a.real() * b.real() + a.imag() * b.imag();
}
inline double cross(Complex a, Complex b) {
  return a.real() * b.imag() - a.imag() * b.real();
}

// The standard library guards these against overflow, at ten times the cost.
inline double modulus(Complex z) {
  return std::sqrt(dot(z, z));
}
inline Complex inverse(Complex z) {
  return std::conj(z) / dot(z, z);
}
inline Complex times(Complex a, Complex b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}
inline Complex unit(Complex z) {
  return z / modulus(z);
}

/// The normal out of a domain that lies to the left of the tangent.
inline Complex normal_of(Complex tangent) {
  return {tangent.imag(), -tangent.real()};
}

/// The unit vector of component 0 or 1.
inline Complex axis(int component) {
  return component == 0 ? Complex{1} : imaginary;
}

template <class Container>
int count_of(const Container& container) {
  return static_cast<int>(container.size());
}

}  // namespace kerf::bem
