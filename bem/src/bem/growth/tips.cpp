#include "bem/growth/tips.hpp"

#include "bem/growth/kink.hpp"

namespace kerf::bem {

std::vector<ElasticTip> tips_with_kinks(const Outcome& outcome) {
  // On a closed or unloaded tip, the sign of a KII within so many errors of 0 would pick the angle.
  constexpr double n_errors = 10;
  const double noise =
      n_errors * outcome.error_estimate() * outcome.results().scales.intensity.value();
  std::vector<ElasticTip> tips;
  for (const TipReport& tip : outcome.tips()) {
    const Complex k = tip.fields.intensity;
    const bool is_undecided = k.real() <= noise && std::abs(k.imag()) <= noise;
    tips.push_back({tip.crack, tip.position, k.real(), k.imag(), tip.fields.t_stress,
                    is_undecided ? 0 : kink_angle(k) * 180 / pi, tip.energy_release_rate});
  }
  return tips;
}

}  // namespace kerf::bem
