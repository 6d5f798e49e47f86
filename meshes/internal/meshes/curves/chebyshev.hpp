#pragma once

#include <array>
#include <vector>

#include "meshes/segment.hpp"

namespace kerf::meshes {

/// A least-squares polynomial, of degree at most 24, through values near 65 Chebyshev points.
class ChebyshevFit {
 public:
  static constexpr int n_samples = 65;
  struct Sample {
    long double s = 0;  ///< Within about 1e-5 of node(i).
    std::complex<long double> value;
  };
  using Samples = std::array<Sample, n_samples>;

  /// Ascending from -1 to 1.
  [[nodiscard]] static long double node(int i);

  explicit ChebyshevFit(const Samples& samples);

  /// The largest error at a sample.
  [[nodiscard]] double residual() const { return residual_; }
  /// Whether the samples are met, and the series has died away, within the noise.
  [[nodiscard]] bool is_converged(double noise) const;
  /// Coefficients of the powers of s, at least two, without the trailing terms below the noise.
  [[nodiscard]] std::vector<Complex> powers(double noise) const;

 private:
  static constexpr int n_terms = 25;

  [[nodiscard]] std::complex<long double> value_at(long double s) const;

  std::array<std::complex<long double>, n_terms> terms_{};
  double residual_ = 0;
};

}  // namespace kerf::meshes
