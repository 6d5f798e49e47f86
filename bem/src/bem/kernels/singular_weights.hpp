#pragma once

#include <array>

#include "bem/kernels/kernel_split.hpp"

namespace kerf::bem {

constexpr int max_near_size = 48;

/// Weights for the integrals, over a panel's parameter, of a smooth function times the singular
/// parts X and Y of a kernel (see Terms).
///
/// With r = z(s) - z(xi) = (s - xi) Q(s) and conj(s - xi) = (s - xi) + 2i Im xi, both are smooth
/// factors times powers of 1 / (s - xi), which the finite-part rule integrates.
class SingularWeights {
 public:
  void compute(const Panel& panel, const Basis& basis, const quadrature::Pole<>& pole,
               const KernelKind& kind, bool with_y);

  std::array<Complex, max_near_size> x;
  /// Set only `with_y`.
  std::array<Complex, max_near_size> y;

 private:
  std::array<Complex, max_near_size> quotients_;
  /// The plain Gauss weights, then those of each power.
  std::array<Complex, std::size_t{4} * max_near_size> powers_;
  std::array<double, max_near_size> logarithm_{};
};

}  // namespace kerf::bem
