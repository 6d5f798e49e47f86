#include "bem/growth/step_control.hpp"

#include <algorithm>

namespace kerf::bem {
namespace {

/// For the estimate, which is that of the polynomial of one degree less than is used.
constexpr double rate_tolerance = life_accuracy / 2;
/// A stride's error counts against at least this share of the time so far, or of a crack's size.
/// Else strides would shrink without end where a rate jumps, or grows without bound.
constexpr double least_weight = 0.02;
/// For the error of the predicted direction times the advance, over the size of the crack. The
/// corrected path is off by about a tenth of that.
constexpr double path_tolerance = 5e-4;

}  // namespace

double allowed_factor(const RateLaw& law, const GrowthState& state, const Stride& stride) {
  const auto& [value, error] = stride.passage;
  const auto tolerance = [&](int track) {
    // No stride is short enough to take away the error of K itself.
    const double intensity = std::max(state.history.now().driving[track], law.threshold());
    return std::max(rate_tolerance, 4 * law.exponent() * stride.stage->noise() / intensity);
  };
  double ratio = 0;
  if (law.counts_cycles() && error.time > 0) {
    ratio = error.time / (tolerance(state.lead) * std::max(value.time, least_weight * state.time));
  }
  for (int i = 0; i < count_of(state.tips); ++i) {
    if (state.tips[i].motion == Motion::resting) continue;
    const double size = state.stage.crack_sizes[i];
    const double advance = stride.moves[i].length;
    ratio = std::max({ratio,
                      error.advances[i] / (tolerance(i) * std::max(advance, least_weight * size)),
                      stride.angle_errors[i] * advance / (path_tolerance * size)});
  }
  const double factor = std::pow(ratio, state.history.is_fresh() ? -1.0 / 2 : -1.0 / 3);
  return stride.overreach > 1 ? std::min(factor, 1 / stride.overreach) : factor;
}

}  // namespace kerf::bem
