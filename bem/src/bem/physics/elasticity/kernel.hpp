#pragma once

#include "bem/kernels/kernel_split.hpp"

namespace kerf::bem {

/// Kelvin's fundamental solution and its tractions, in Kolosov and Muskhelishvili's form:
///
///     w = a X + b conj(X) + c conj(Y),
///     t = 2 Re(a X) m - conj((b X + c Y) m)   across the normal m.
class KelvinKernel final : public KernelSplit {
 public:
  /// `kappa` is Kolosov's constant.
  explicit KelvinKernel(double kappa) : kappa_(kappa) {}

  [[nodiscard]] static Complex apply(const Terms& terms, Quantity quantity, Complex x, Complex y,
                                     Complex normal) {
    const Complex ax = terms.a * x;
    if (quantity == Quantity::value) return ax + terms.b * std::conj(x) + terms.c * std::conj(y);
    return 2 * ax.real() * normal - std::conj((terms.b * x + terms.c * y) * normal);
  }

  [[nodiscard]] double kappa() const { return kappa_; }
  [[nodiscard]] int n_components() const override { return 2; }
  [[nodiscard]] bool has_conjugate_part() const override { return true; }
  [[nodiscard]] Terms terms(Layer layer, Quantity quantity, Complex density,
                            Complex normal) const override;
  void tabulate(InstructionSet instructions, const KernelKind& kind,
                std::span<const PointSource> sources, const TargetArrays& targets,
                double* out) const override;
  void combine(Quantity quantity, std::span<const PointSource> sources, NodeWeights weights,
               Complex normal, double* out, std::ptrdiff_t stride) const override;
  [[nodiscard]] PreciseTerms precise_terms(Layer layer, Quantity quantity,
                                           const PreciseComplex& density,
                                           const PreciseComplex& normal) const override;
  [[nodiscard]] PreciseComplex precise_field(Quantity quantity, const PreciseSums& sums,
                                             const PreciseComplex& normal) const override;

 private:
  double kappa_;
};

}  // namespace kerf::bem
