#pragma once

#include <span>
#include <vector>

#include "bem/curves/basis.hpp"

namespace kerf::bem {

/// The orthonormal polynomials of a basis's weight, at its nodes.
class OrthogonalModes {
 public:
  /// Degrees lie below this, and so do the sizes of the bases.
  static constexpr int n_degrees = 48;

  /// Built on first use. Safe to call from several threads.
  static const OrthogonalModes& of(const Basis& basis);
  explicit OrthogonalModes(const Basis& basis);

  /// The coefficient of one degree, which is less than the basis's size, in values at the nodes.
  [[nodiscard]] Complex coefficient(std::span<const Complex> values, int degree) const;
  /// Adds a multiple of one polynomial to values at the nodes.
  void add(int degree, Complex amount, std::span<Complex> values) const;

 private:
  const Basis* basis_;
  /// Degree by degree.
  std::vector<double> table_;
};

}  // namespace kerf::bem
