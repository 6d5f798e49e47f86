#pragma once

#include <span>
#include <vector>

#include <kerf/quadrature/panel_rule.hpp>

#include "bem/kernels/kernel_split.hpp"
#include "bem/kernels/precise_panel.hpp"

namespace kerf::bem {

/// Point sources of one layer, laid out for vector instructions.
class PreciseSources {
 public:
  /// The number of sources must be a multiple of n_precise_lanes.
  PreciseSources(std::span<const PreciseComplex> positions, std::span<const PreciseTerms> terms);

  /// Without `with_psi`, the terms b and c are taken for 0.
  [[nodiscard]] PreciseSums sums_at(const PreciseComplex& target, const KernelKind& kind,
                                    bool with_psi) const;

  struct Lanes {
    PreciseLanes real;
    PreciseLanes imag;

    [[nodiscard]] PreciseComplex get(int lane) const { return {real.get(lane), imag.get(lane)}; }
    void set(int lane, const PreciseComplex& z) {
      real.set(lane, z.real());
      imag.set(lane, z.imag());
    }
  };

  struct Block {
    Lanes position;
    Lanes a;
    Lanes b;
    Lanes c;
  };

 private:
  std::vector<Block> blocks_;
};

/// The finite-part weights of a panel for one pole, as SingularWeights has them.
class PrecisePoleWeights {
 public:
  /// They serve any singularity up to the one given. The rule must outlive them.
  PrecisePoleWeights(const PrecisePanel& panel, const quadrature::PanelRule<Precise>& rule,
                     const quadrature::Pole<Precise>& pole, int singularity, bool with_psi);

  /// The terms are those at the rule's nodes, without its Gauss weights.
  [[nodiscard]] PreciseSums sums(std::span<const PreciseTerms> terms, const KernelKind& kind) const;

 private:
  const quadrature::PanelRule<Precise>* rule_;
  quadrature::Pole<Precise> pole_;
  bool with_psi_;
  /// Q at each node, or only once if the panel is straight.
  std::vector<PreciseComplex> quotients_;
  /// The plain Gauss weights, then those of each power of 1 / (s - xi).
  std::vector<PreciseComplex> powers_;
};

}  // namespace kerf::bem
