#include "bem/kernels/precise_integrator.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include <kerf/quadrature/handover.hpp>

#include "bem/kernels/precise_basis.hpp"
#include "bem/kernels/precise_sums.hpp"

namespace kerf::bem {
namespace {

/// The last serves a panel of any order down to quadrature::near_radius.
constexpr std::array gauss_sizes{8, 12, 16, 20, 24, 32, 48, 72, 128};

/// Within this Bernstein radius, the tangent of a bent panel is no guide to the pole.
constexpr double bent_radius = 3;

/// Nodes that resolve a density times the geometric factors.
int pole_rule_size(const Panel& panel) {
  if (panel.is_straight()) return panel.order();
  // Few sizes, since each rule has to be built.
  constexpr int step = 8;
  const double degree = std::log(precise_accuracy) / std::log(panel.bend());
  return step * static_cast<int>(std::ceil((panel.order() + degree) / step));
}

/// One panel's layers, sampled on each rule that a target asks for.
class PanelSums {
 public:
  PanelSums(const KernelSplit& kernel, const Source& source, const PrecisePanel& shape,
            std::span<const PreciseLayer> layers, Quantity quantity)
      : kernel_(kernel),
        source_(source),
        shape_(shape),
        panel_(shape.plain()),
        layers_(layers),
        quantity_(quantity),
        with_psi_(kernel.has_conjugate_part()),
        center_(panel_.offset(0)),
        scale_(inverse(panel_.derivative(0))) {
    for (int k = 0; k < count_of(gauss_sizes); ++k)
      radii_[k] = quadrature::plain_radius(gauss_sizes[k], panel_.order() - 1, precise_accuracy);
  }

  PreciseSums at(const PreciseTarget& target) {
    if (target.panel == source_.index) return at_pole(target.parameter);
    const PreciseComplex position = target.place - panel_.end(0);
    const double radius = quadrature::bernstein_radius((rounded(position) - center_) * scale_);
    // On a bent panel a Gauss rule converges as if 1 / radius were larger by the bend.
    if (radius >= (panel_.is_straight() ? quadrature::near_radius : bent_radius))
      return by_gauss(position, 1 / (1 / radius + panel_.bend()));
    const auto pole = panel_.pole({target.place.anchor, rounded(target.place.offset)});
    if (!pole) return by_gauss(position, quadrature::near_radius);
    const double true_radius = quadrature::bernstein_radius(pole->position());
    return true_radius < quadrature::near_radius
               ? at_pole(shape_.pole(target.place, pole->position()))
               : by_gauss(position, std::min(true_radius, bent_radius));
  }

 private:
  struct Samples {
    std::vector<PreciseComplex> positions;
    /// For each layer.
    std::vector<std::vector<PreciseTerms>> terms;
  };

  [[nodiscard]] KernelKind kind(int layer) const {
    return {quantity_, singularity(layers_[layer].layer, quantity_), source_.reference_length};
  }

  /// The terms are multiplied by the weights, of which there is one for each node.
  [[nodiscard]] Samples sample(std::span<const Precise> weights) const {
    const Ends ends = panel_.basis().ends();
    const int size = count_of(weights);
    Samples samples;
    std::vector<Precise> steps;
    std::vector<PreciseComplex> normals;
    Precise speed;
    PreciseComplex normal;
    for (const Precise s : precise_gauss(ends, size).nodes) {
      const auto [offset, derivative] = shape_.at(s);
      if (steps.empty() || !panel_.is_straight()) {
        speed = sqrt(squared_modulus(derivative));
        normal = PreciseComplex(derivative.imag(), -derivative.real()) * (source_.sign / speed);
      }
      samples.positions.push_back(offset);
      normals.push_back(normal);
      steps.push_back(weights[steps.size()] * speed);
    }
    for (const auto& [layer, density] : layers_) {
      const std::vector<PreciseComplex> values = resampled(ends, density, size);
      std::vector<PreciseTerms>& terms = samples.terms.emplace_back(size);
      for (int j = 0; j < size; ++j)
        terms[j] = kernel_.precise_terms(layer, quantity_, values[j] * steps[j], normals[j]);
    }
    return samples;
  }

  PreciseSums by_gauss(const PreciseComplex& position, double radius) {
    int tier = 0;
    while (tier + 1 < count_of(radii_) && radius < radii_[tier]) ++tier;
    std::vector<PreciseSources>& sources = tiers_[tier];
    if (sources.empty()) {
      const Samples samples =
          sample(precise_gauss(panel_.basis().ends(), gauss_sizes[tier]).weights);
      for (const auto& terms : samples.terms) sources.emplace_back(samples.positions, terms);
    }
    PreciseSums sums;
    for (int k = 0; k < count_of(layers_); ++k)
      sums += sources[k].sums_at(position, kind(k), with_psi_);
    return sums;
  }

  PreciseSums at_pole(const quadrature::Pole<Precise>& pole) {
    if (rule_ == nullptr) {
      rule_ = &precise_rule(panel_.basis().ends(), pole_rule_size(panel_));
      on_rule_ = sample(std::vector<Precise>(rule_->size(), 1));
    }
    int highest = 0;
    for (int k = 0; k < count_of(layers_); ++k) highest = std::max(highest, kind(k).singularity);
    const PrecisePoleWeights weights(shape_, *rule_, pole, highest, with_psi_);
    PreciseSums sums;
    for (int k = 0; k < count_of(layers_); ++k) sums += weights.sums(on_rule_.terms[k], kind(k));
    return sums;
  }

  const KernelSplit& kernel_;
  const Source& source_;
  const PrecisePanel& shape_;
  const Panel& panel_;
  std::span<const PreciseLayer> layers_;
  Quantity quantity_;
  bool with_psi_;
  Complex center_;
  Complex scale_;
  /// For each of gauss_sizes: the Bernstein radius beyond which it serves, and its layers.
  std::array<double, gauss_sizes.size()> radii_{};
  std::array<std::vector<PreciseSources>, gauss_sizes.size()> tiers_;
  const quadrature::PanelRule<Precise>* rule_ = nullptr;
  Samples on_rule_;
};

}  // namespace

void add_precise_sums(const KernelSplit& kernel, const Source& source, const PrecisePanel& shape,
                      std::span<const PreciseLayer> layers, Quantity quantity,
                      std::span<const PreciseTarget> targets, std::span<PreciseSums> sums) {
  if (layers.empty()) return;
  PanelSums panel(kernel, source, shape, layers, quantity);
  for (int i = 0; i < count_of(targets); ++i) sums[i] += panel.at(targets[i]);
}

}  // namespace kerf::bem
