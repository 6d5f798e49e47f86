#include "bem/kernels/singular_weights.hpp"

#include "bem/base/assertion.hpp"

namespace kerf::bem {

void SingularWeights::compute(const Panel& panel, const Basis& basis,
                              const quadrature::Pole<>& pole, const KernelKind& kind, bool with_y) {
  const int n = basis.size();
  const int q = kind.singularity;
  KERF_ASSERT(n <= max_near_size);
  const Complex xi = pole.position();
  const bool needs_next = with_y && xi.imag() != 0;
  const int n_powers = q + (needs_next ? 1 : 0);
  if (n_powers > 0) {
    basis.rule().weights_up_to(pole, n_powers - 1,
                               std::span(powers_).subspan(n, std::size_t{1} * n * n_powers));
  }
  if (q == 0) {
    basis.rule().log_weights(pole, std::span(logarithm_).first(n));
    for (int j = 0; j < n; ++j) powers_[j] = basis.gauss_weight(j);
  }
  panel.divided_differences(xi, basis, quotients_);

  Complex factor;
  Complex ratio;
  double log_quotient = 0;
  for (int j = 0; j < n; ++j) {
    if (j == 0 || !panel.is_straight()) {
      const Complex reciprocal = inverse(quotients_[j]);
      ratio = std::conj(quotients_[j]) * reciprocal;
      factor = q == 0 ? 1 : q == 1 ? reciprocal : reciprocal * reciprocal;
      if (q == 0) log_quotient = std::log(modulus(quotients_[j]) / kind.reference_length);
    }
    const Complex power = powers_[q * n + j];
    x[j] = q == 0 ? logarithm_[j] + power.real() * log_quotient : factor * power;
    if (!with_y) continue;
    const Complex next = needs_next ? Complex(0, 2 * xi.imag()) * powers_[(q + 1) * n + j] : 0;
    y[j] = factor * ratio * (power + next);
  }
}

}  // namespace kerf::bem
