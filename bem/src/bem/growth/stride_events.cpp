#include "bem/growth/stride_events.hpp"

#include <algorithm>

#include "bem/growth/corrector.hpp"

namespace kerf::bem {
namespace {

/// Of K: how closely an event is located, if K is that accurate. It is the default tolerance.
constexpr double event_tolerance = 1e-6;

bool matters(double advance, const Stride& stride, int lead) {
  return advance >= negligible_share * stride.moves[lead].length;
}

}  // namespace

std::vector<Event> events_of(const GrowthOptions& growth, const RateLaw& law,
                             const GrowthState& state, const Stride& stride) {
  std::vector<Event> events;
  const auto add = [&](int track, double intensity, double direction) {
    events.push_back({track, intensity, direction,
                      std::max(event_tolerance * intensity, state.stage.noise() / 4)});
  };
  for (int i = 0; i < count_of(state.tips); ++i) {
    if (state.stage.front.tracks()[i].is_joined) continue;
    if (growth.toughness) add(i, *growth.toughness, 1);
    const Motion motion = state.tips[i].motion;
    if (motion == Motion::held) continue;
    const double rate = law.rate(
        std::max({state.history.now().driving[i], stride.end.driving[i], law.threshold()}));
    if (i == state.lead || matters(rate * stride.passage.value.time, stride, state.lead)) {
      add(i, law.threshold(), motion == Motion::resting ? 1 : -1);
    }
  }
  return events;
}

bool update_motions(const RateLaw& law, int lead, Stride& stride) {
  const auto motion_of = [&](int i, double band) {
    return motion_at(stride.end.intensities[i], law.threshold(), band);
  };
  // Once one tip has reached the threshold, so has its twin, but for the errors of their advances.
  bool has_crossed = false;
  for (int i = 0; i < count_of(stride.tips); ++i) {
    const Motion before = stride.tips[i].motion;
    has_crossed = has_crossed || (before != Motion::held && motion_of(i, 0) != before);
  }
  bool has_jumped = false;
  for (int i = 0; i < count_of(stride.tips); ++i) {
    TipState& tip = stride.tips[i];
    const Motion before = tip.motion;
    if (has_crossed || before == Motion::held)
      tip.motion = motion_of(i, held_band(law, *stride.stage));
    if (tip.motion == before) continue;
    if (tip.motion == Motion::resting) tip.pending_advance = 0;
    tip.held_share = before == Motion::resting ? 1 : 0;
    has_jumped = has_jumped || (before != Motion::held &&
                                matters(stride.passage.value.advances[i], stride, lead));
  }
  return has_jumped;
}

std::optional<double> share_after_load_break(const GrowthState& state, const Stride& stride) {
  for (int i = 0; i < count_of(stride.moves); ++i) {
    const double advance = stride.moves[i].length;
    if (!matters(advance, stride, state.lead)) continue;
    const std::optional<double> behind = stride.stage->length_since_load_break(i);
    const double before = state.stage.length_since_load_break(i).value_or(infinity);
    // A break right at the start of the stride may not have shown before.
    if (behind && *behind < std::min(before + advance / 2, 2 * advance)) return *behind / advance;
  }
  return std::nullopt;
}

}  // namespace kerf::bem
