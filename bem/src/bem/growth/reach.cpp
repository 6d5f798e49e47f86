#include "bem/growth/reach.hpp"

#include <algorithm>

#include "bem/growth/corrector.hpp"
#include "bem/growth/look_ahead.hpp"
#include "bem/growth/step_control.hpp"

namespace kerf::bem {
namespace {

/// Of K: what the load on new faces may hide from the step control.
constexpr double hidden_tolerance = life_accuracy;
/// The corrector may ask for more than the predicted advance, so this multiple of it is examined.
constexpr double examined_multiple = 2;
/// Of how far a tip may go. The rest is left for the corrector.
constexpr double reach_margin = 0.95;

/// `bound_of` gives the most that a track may advance for other reasons.
template <class Bound>
Reach find_reach(const RateLaw& law, const GrowthState& state, double length,
                 const Bound& bound_of) {
  const Stage& stage = state.stage;
  const Stride planned = PredictorCorrector(law, state).predict(length);
  Reach reach{std::vector<double>(state.tips.size()), length};
  for (int i = 0; i < count_of(state.tips); ++i) {
    const TipState& tip = state.tips[i];
    if (tip.motion == Motion::resting) continue;
    const Track& track = stage.front.tracks()[i];
    const double full = i == state.lead ? length : planned.passage.value.advances[i];
    double advance = std::min(
        {examined_multiple * full + std::abs(tip.pending_advance), tip.remaining, bound_of(track)});
    if (state.history.is_fresh())
      advance = std::min(advance, opening_length * stage.crack_sizes[i]);
    if (advance > stage.shortest_advance(i)) {
      const Move& move = planned.moves[i];
      const double start = track.course.start_angle();
      const double share = move.length > 0 ? std::min(advance / move.length, examined_multiple) : 0;
      const Move examined{advance, start + share * (move.end_angle - start)};
      const double intensity = std::max(state.history.now().driving[i], law.threshold());
      advance *=
          smooth_share(*stage.outcome->loading().data, stage.curve_at_tip(i),
                       stage.front.way(i, examined), track.end, hidden_tolerance * intensity);
    }
    reach.advances[i] = std::max(advance, stage.shortest_advance(i));
    // The lead is the tip that finishes the step first, so the step's end limits no other.
    if (reach.advances[i] >= tip.remaining) continue;
    const double expected = tip.motion == Motion::held ? tip.held_share * full : full;
    reach.length = std::min(reach.length, length * reach_margin * reach.advances[i] / expected);
  }
  return reach;
}

}  // namespace

Reach reach_among_loads(const RateLaw& law, const GrowthState& state, double length) {
  return find_reach(law, state, length, [](const Track&) { return infinity; });
}

Reach reach_among_loads_and_curves(const RateLaw& law, const GrowthState& state, double length) {
  return find_reach(law, state, length, [&](const Track& track) {
    return free_radius(state.stage.outcome->loading(), track.points.back(),
                       track.course.start_direction());
  });
}

}  // namespace kerf::bem
