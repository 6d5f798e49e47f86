#include "bem/kernels/precise_sums.hpp"

#include "bem/base/assertion.hpp"
#include "bem/base/wide.hpp"

namespace kerf::bem {
namespace {

using Block = PreciseSources::Block;
using Lanes = PreciseSources::Lanes;

/// `logarithm` is X where the singularity is 0. The arguments are neither constant nor references,
/// either of which would keep them in memory, and GCC from vectorising the loop over the lanes.
template <int singularity>
PreciseSums sums_of(PreciseComplex r, PreciseComplex a, PreciseComplex b, PreciseComplex c,
                    Precise logarithm) {
  PreciseComplex x = reciprocal(r);
  c *= std::conj(r) * x;
  if constexpr (singularity == 0) return {a * logarithm, b * logarithm + c};
  if constexpr (singularity == 2) x = x * x;
  return {a * x, (b + c) * x};
}

template <int singularity, bool with_psi>
PreciseSums sum_blocks(std::span<const Block> blocks, PreciseComplex target, double length) {
  Lanes phi;
  Lanes psi;
  PreciseLanes logarithms;
  Precise scale = 1 / (Precise(length) * length);
  for (const Block& block : blocks) {
    if constexpr (singularity == 0) {
      for (int k = 0; k < n_precise_lanes; ++k)
        logarithms.set(k, squared_modulus(block.position.get(k) - target) * scale);
      logarithms = log(logarithms);
    }
    for (int k = 0; k < n_precise_lanes; ++k) {
      PreciseSums own =
          sums_of<singularity>(block.position.get(k) - target, block.a.get(k), block.b.get(k),
                               block.c.get(k), {logarithms.high[k] / 2, logarithms.low[k] / 2});
      phi.set(k, phi.get(k) + own.phi);
      if (with_psi) psi.set(k, psi.get(k) + own.psi);
    }
  }
  PreciseSums sums;
  for (int k = 0; k < n_precise_lanes; ++k) sums += {phi.get(k), psi.get(k)};
  return sums;
}

template <bool with_psi>
PreciseSums sum_kind(std::span<const Block> blocks, const PreciseComplex& target,
                     const KernelKind& kind) {
  const double length = kind.reference_length;
  if (kind.singularity == 0) return sum_blocks<0, with_psi>(blocks, target, length);
  return kind.singularity == 1 ? sum_blocks<1, with_psi>(blocks, target, length)
                               : sum_blocks<2, with_psi>(blocks, target, length);
}

KERF_WIDE PreciseSums sum_points(std::span<const Block> blocks, const PreciseComplex& target,
                                 const KernelKind& kind, bool with_psi) {
  return with_psi ? sum_kind<true>(blocks, target, kind) : sum_kind<false>(blocks, target, kind);
}

/// What the integrals of X and Y at one pole are made of. With r = (s - xi) Q(s):
struct PoleParts {
  std::span<const PreciseComplex> quotients;
  /// The weights of 1 / (s - xi)^singularity, and of the next power if xi is not real.
  std::span<const PreciseComplex> powers;
  std::span<const PreciseComplex> next_powers;
  /// Those of log|s - xi|, if the singularity is 0.
  std::span<const Precise> logarithms;
  /// conj(s - xi) - (s - xi).
  PreciseComplex shift;
};

KERF_WIDE PreciseSums sum_at_pole(const PoleParts& parts, std::span<const PreciseTerms> terms,
                                  const KernelKind& kind, bool with_psi) {
  PreciseSums sums;
  PreciseComplex of_x(1);
  PreciseComplex of_y;
  Precise log_quotient;
  for (int j = 0; j < count_of(terms); ++j) {
    if (j < count_of(parts.quotients)) {
      const PreciseComplex inverse = reciprocal(parts.quotients[j]);
      if (kind.singularity == 0) {
        log_quotient = log(squared_modulus(parts.quotients[j]) / kind.reference_length /
                           kind.reference_length) /
                       2;
      } else {
        of_x = kind.singularity == 1 ? inverse : inverse * inverse;
      }
      of_y = of_x * inverse * std::conj(parts.quotients[j]);
    }
    PreciseComplex power = parts.powers[j];
    const PreciseComplex x =
        kind.singularity == 0 ? power * log_quotient + parts.logarithms[j] : power * of_x;
    sums.phi += terms[j].a * x;
    if (!with_psi) continue;
    if (!parts.next_powers.empty()) power += parts.shift * parts.next_powers[j];
    sums.psi += terms[j].b * x + terms[j].c * (power * of_y);
  }
  return sums;
}

}  // namespace

PreciseSources::PreciseSources(std::span<const PreciseComplex> positions,
                               std::span<const PreciseTerms> terms)
    : blocks_(positions.size() / n_precise_lanes) {
  KERF_ASSERT(positions.size() % n_precise_lanes == 0 && terms.size() == positions.size());
  for (int j = 0; j < count_of(positions); ++j) {
    Block& block = blocks_[j / n_precise_lanes];
    block.position.set(j % n_precise_lanes, positions[j]);
    block.a.set(j % n_precise_lanes, terms[j].a);
    block.b.set(j % n_precise_lanes, terms[j].b);
    block.c.set(j % n_precise_lanes, terms[j].c);
  }
}

PreciseSums PreciseSources::sums_at(const PreciseComplex& target, const KernelKind& kind,
                                    bool with_psi) const {
  return sum_points(blocks_, target, kind, with_psi);
}

PrecisePoleWeights::PrecisePoleWeights(const PrecisePanel& panel,
                                       const quadrature::PanelRule<Precise>& rule,
                                       const quadrature::Pole<Precise>& pole, int singularity,
                                       bool with_psi)
    : rule_(&rule),
      pole_(pole),
      with_psi_(with_psi),
      quotients_(panel.divided_differences(
          pole.position(), rule.nodes().first(panel.plain().is_straight() ? 1 : rule.size()))),
      powers_(rule.gauss_weights().begin(), rule.gauss_weights().end()) {
  const int n_powers = singularity + (with_psi && pole.position().imag() != 0 ? 1 : 0);
  if (n_powers == 0) return;
  powers_.resize(powers_.size() * (1 + n_powers));
  rule.weights_up_to(pole, n_powers - 1, std::span(powers_).subspan(rule.size()));
}

PreciseSums PrecisePoleWeights::sums(std::span<const PreciseTerms> terms,
                                     const KernelKind& kind) const {
  const std::size_t n = terms.size();
  const Precise height = pole_.position().imag();
  std::vector<Precise> logarithms(kind.singularity == 0 ? n : 0);
  if (kind.singularity == 0) rule_->log_weights(pole_, logarithms);
  const auto powers = std::span(powers_).subspan(kind.singularity * n);
  const auto next = powers.subspan(n, with_psi_ && height != 0 ? n : 0);
  return sum_at_pole({quotients_, powers, next, logarithms, {0, 2 * height}}, terms, kind,
                     with_psi_);
}

}  // namespace kerf::bem
