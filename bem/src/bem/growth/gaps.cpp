#include "bem/growth/gaps.hpp"

#include <algorithm>

#include "bem/growth/corrector.hpp"
#include "bem/growth/reach.hpp"
#include "bem/growth/step_control.hpp"

namespace kerf::bem {
namespace {

/// Of a crack's size: a narrower ligament is joined, whatever K may do in it. Much narrower ones
/// cannot be solved to the usual tolerances.
constexpr double narrowest_gap = 1e-5;
/// Of the time so far: what the last stretch may take. A few joins then keep the life's accuracy.
constexpr double closing_time = life_accuracy / 4;

/// K tends to infinity or to 0 as a gap closes, so an event may lie anywhere in it.
bool may_hold_event(const GrowthOptions& growth, const GrowthState& state) {
  if (growth.toughness) return true;
  const History& history = state.history;
  for (int i = 0; i < count_of(state.tips) && growth.threshold > 0; ++i) {
    if (state.tips[i].motion == Motion::resting) continue;
    if (state.tips[i].motion == Motion::held || history.is_fresh() ||
        history.now().intensities[i] < history.before().intensities[i]) {
      return true;
    }
  }
  return false;
}

/// The longest advance of the leading tip that may go without control.
double closing_length(const GrowthOptions& growth, const RateLaw& law, const GrowthState& state) {
  if (may_hold_event(growth, state)) return 0;
  const int lead = state.lead;
  const double length =
      std::min(state.tips[lead].remaining,
               opening_length * state.stage.crack_sizes[lead] * state.lead_share(law));
  if (!law.counts_cycles()) return length;
  return std::min(length, closing_time * state.time * law.rate(state.history.now().driving[lead]));
}

}  // namespace

std::optional<Closure> close_gaps(const GrowthOptions& growth, const RateLaw& law,
                                  const GrowthState& state) {
  const Stage& stage = state.stage;
  const PredictorCorrector method(law, state);
  const auto moves_for = [&](double length) {
    std::vector<Move> moves = method.predict(length).moves;
    for (int i = 0; i < count_of(moves); ++i) {
      if (moves[i].length == 0) continue;
      moves[i].length = std::max(moves[i].length, narrowest_gap * stage.crack_sizes[i]);
    }
    return moves;
  };
  const double least = narrowest_gap * stage.crack_sizes[state.lead] * state.lead_share(law);
  double length = std::max(closing_length(growth, law, state), least);
  if (stage.front.is_clear(moves_for(length))) return std::nullopt;
  length = std::max(reach_among_loads(law, state, length).length, least);
  std::vector<Move> moves = moves_for(length);
  if (stage.front.is_clear(moves)) return std::nullopt;

  const double share = stage.front.clear_share(moves);
  moves = stage.front.scaled(std::move(moves), share);
  Front front = stage.front;
  front.advance(moves);
  const Meeting meeting = front.join(moves);
  if (meeting.n_joined == 0 && !meeting.interface) return std::nullopt;
  return Closure{std::move(front), meeting, method.predict(share * length).passage.value.time};
}

}  // namespace kerf::bem
