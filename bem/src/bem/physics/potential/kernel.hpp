#pragma once

#include "bem/kernels/kernel_split.hpp"

namespace kerf::bem {

/// The fundamental solution of Laplace's equation, -log|r| / (2 pi), and its normal derivatives:
///
///     w = Re(a X),   t = Re(a X m)   across the normal m.
class LaplaceKernel final : public KernelSplit {
 public:
  [[nodiscard]] static Complex apply(const Terms& terms, Quantity quantity, Complex x,
                                     Complex normal) {
    const Complex ax = terms.a * x;
    return (quantity == Quantity::value ? ax : ax * normal).real();
  }

  [[nodiscard]] int n_components() const override { return 1; }
  [[nodiscard]] bool has_conjugate_part() const override { return false; }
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
};

}  // namespace kerf::bem
