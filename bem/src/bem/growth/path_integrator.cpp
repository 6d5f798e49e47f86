#include "bem/growth/path_integrator.hpp"

#include <algorithm>

#include "bem/growth/kink.hpp"
#include "bem/growth/reach.hpp"
#include "bem/growth/step_control.hpp"
#include "bem/growth/stride_events.hpp"
#include "meshes/text.hpp"

namespace kerf::bem {
namespace {

/// Of the largest K at the start. Where K falls to 0 a crack would creep on for ever, so there is
/// always some threshold.
constexpr double least_threshold = 1e-3;
/// Lengths or times that differ by less than this share are alike to the accuracy of the life.
constexpr double tie_tolerance = life_accuracy / 10;
/// The usual bounds of step control: the margin on the allowed length, and the factors by which
/// one stride may be shorter or longer than the last.
constexpr double safety_factor = 0.8;
constexpr double least_factor = 0.1;
constexpr double greatest_factor = 4;
/// Of the way to an obstacle. K varies like a power of the gap, so strides shrink geometrically.
constexpr double approach_share = 0.6;
/// A step takes tens of strides for each feature that it passes.
constexpr int max_strides = 2000;

RateLaw law_for(const GrowthOptions& growth, const Stage& start) {
  const double largest = std::ranges::max(start.snapshot({}).intensities);
  // Nor does a tip grow whose K is not well above its error.
  return {growth, largest,
          std::max(
              {least_threshold * largest, 10 * start.noise(), std::numeric_limits<double>::min()})};
}

/// A stride that overshoots an event too slightly to be cut, with its time counted to the event.
Stride timed_to(const Event& event, const Snapshot& start, Stride stride) {
  const double before = std::min(event.excess(start), 0.0);
  stride.passage.value.time *= before / (before - event.excess(stride.end));
  return stride;
}

}  // namespace

PathIntegrator::PathIntegrator(const GrowthOptions& growth, PredictorCorrector::Solve solve,
                               const Stage& start)
    : growth_(&growth),
      solve_(std::move(solve)),
      law_(law_for(growth, start)),
      state_{start, History(Snapshot{}), std::vector<TipState>(start.tips.size()),
             growth.increment},
      least_accurate_(start.outcome) {
  restart();
}

std::optional<Complex> PathIntegrator::place_of_doubt() const {
  if (!law_.counts_cycles() || doubt_ <= life_accuracy * state_.time) return std::nullopt;
  return place_of_doubt_;
}

Complex PathIntegrator::leading_tip() const {
  return stage().front.tracks()[state_.lead].points.back();
}

std::optional<Ending> PathIntegrator::step() {
  const std::optional<Ending> ending = take_strides();
  if (!last_stretch_) count_error();
  return ending;
}

std::optional<Ending> PathIntegrator::take_strides() {
  for (TipState& tip : state_.tips) tip.remaining = state_.increment;
  bool is_finished = false;
  for (int n = 0; n < max_strides; ++n) {
    if (std::ranges::max(state_.history.now().intensities) >=
        growth_->toughness.value_or(infinity)) {
      return Ending::toughness;
    }
    if (!choose_lead()) return Ending::at_rest;
    if (is_finished) return std::nullopt;
    start_kinks();
    std::optional<Closure> closure = close_gaps(*growth_, law_, state_);
    if (!closure) {
      accept(controlled_stride());
      is_finished =
          std::ranges::min(state_.tips, {}, &TipState::remaining).remaining <=
          std::min(tie_tolerance * state_.increment, stage().shortest_advance(state_.lead));
      continue;
    }
    // K rises towards a free curve, so the time lies between 0 and the predicted one.
    state_.time += closure->time / 2;
    add_doubt(closure->time);
    if (closure->meeting.severs || closure->meeting.interface) {
      last_stretch_ = std::move(closure);
      return last_stretch_->meeting.interface ? Ending::interface : Ending::severed;
    }
    set_stage(solve_(std::move(closure->front), stage()));
    restart();
    is_finished = true;
  }
  return Ending::stalled;
}

bool PathIntegrator::choose_lead() {
  const auto time_left = [&](int i) {
    const TipState& tip = state_.tips[i];
    if (tip.motion != Motion::running) return infinity;
    return tip.remaining / law_.rate(state_.history.now().driving[i]);
  };
  for (int i = 0; i < count_of(state_.tips); ++i) {
    // Equal tips must not swap the lead by rounding.
    if (time_left(i) < (1 - tie_tolerance) * time_left(state_.lead)) state_.lead = i;
  }
  return time_left(state_.lead) < infinity;
}

void PathIntegrator::start_kinks() {
  Snapshot now = state_.history.now();
  bool changes_rates = false;
  for (int i = 0; i < count_of(state_.tips); ++i) {
    TipState& tip = state_.tips[i];
    Course& course = state_.stage.front.course(i);
    const Complex intensity = stage().intensity(i, tip.residual_shear);
    const double least = course.length() == 0 ? 0 : least_kink;
    if (tip.motion == Motion::resting || std::abs(kink_angle(intensity)) <= least) continue;
    course.kink(limiting_kink(intensity).angle);
    if (law_.rate(now.driving[i]) < negligible_share * law_.rate(now.driving[state_.lead]))
      continue;
    // K_eq jumps to the K after the kink, which may take the tip off the threshold.
    now.intensities[i] = now.driving[i];
    if (now.driving[i] > law_.threshold() + held_band(law_, stage())) tip.motion = Motion::running;
    changes_rates = true;
  }
  if (changes_rates) state_.history = History(now, now.lengths);
}

double PathIntegrator::shortening(const Stride& stride) const {
  const int lead = state_.lead;
  const double length = stride.moves[lead].length;
  const double shortest = stage().shortest_advance(lead);
  if (!stride.stage) {
    if (length > negligible_share * shortest) {
      return approach_share * stage().front.clear_share(stride.moves);
    }
    throw InputError("a tip runs along another curve, when the leading one is at " +
                     meshes::to_text(leading_tip()) + ". Move the crack, or take fewer steps.");
  }
  if (length < 2 * shortest) return 1;
  if (const double factor = allowed_factor(law_, state_, stride);
      factor < 1 || !stride.is_converged) {
    return std::max({factor < 1 ? safety_factor * factor : 0.5, least_factor, shortest / length});
  }
  // A stride that has overshot an event is cut short anyway, and its polynomial may be far off.
  const std::vector<Event> events = events_of(*growth_, law_, state_, stride);
  const Snapshot& now = state_.history.now();
  if (first_overshot(events, now, stride.end)) return 1;
  const auto turn = first_close_approach(events, state_.history.interpolate(lead, stride.end),
                                         now.lengths[lead], stride.end.lengths[lead]);
  return turn ? std::max(*turn - now.lengths[lead], shortest) / length : 1;
}

Stride PathIntegrator::controlled_stride() {
  const int lead = state_.lead;
  const Snapshot& now = state_.history.now();
  const double shortest = stage().shortest_advance(lead);
  const double lead_share = state_.lead_share(law_);
  if (state_.history.is_fresh()) {
    next_length_ =
        std::min(next_length_, opening_length * stage().outcome->structure().longest_crack);
  }
  const double planned = std::max(next_length_ * lead_share, shortest);
  const double remaining = state_.tips[lead].remaining;
  const double n_strides = std::ceil((1 - tie_tolerance) * remaining / planned);
  Reach reach = reach_among_loads_and_curves(law_, state_, remaining / n_strides);
  PredictorCorrector method(law_, state_, std::move(reach.advances));

  std::optional<EventSearch> search;
  Stride beyond;
  for (double length = reach.length;;) {
    Stride stride = method.attempt(length, solve_);
    if (const double factor = shortening(stride); factor < 1) {
      length *= factor;
      search.reset();
      continue;
    }
    const double factor = allowed_factor(law_, state_, stride);
    if (!search && !share_after_load_break(state_, stride)) {
      // A stride that was only cut short by what lies ahead does not hold back the next.
      const double longest = std::max(greatest_factor * length, planned);
      next_length_ = std::clamp(safety_factor * factor * length, length / 2, longest) / lead_share;
    }
    const std::vector<Event> events = events_of(*growth_, law_, state_, stride);
    const std::optional<int> overshot = first_overshot(events, now, stride.end);
    if (overshot ? length <= shortest : !search || search->event().excess(stride.end) >= 0) {
      if (factor < 1) add_doubt(stride.passage.error.time);
      return overshot ? timed_to(events[*overshot], now, std::move(stride)) : std::move(stride);
    }
    if (overshot && !(search && search->event().is_overshot(stride.end))) {
      search.emplace(events[*overshot], state_.history, lead);
    }
    search->add(length, stride.end);
    if (overshot) beyond = std::move(stride);
    if (search->width() <= tie_tolerance * length) {
      return timed_to(search->event(), now, std::move(beyond));
    }
    length = std::max(search->next_length(), shortest);
  }
}

void PathIntegrator::accept(Stride stride) {
  for (int i = 0; i < count_of(stride.tips); ++i) {
    TipState& tip = stride.tips[i];
    const double advance = stride.moves[i].length;
    // What a corrector could not turn away takes a kink.
    if (!stride.is_converged && advance > 0) tip.residual_shear = 0;
    const double turn = turn_to_mode_one(*stride.stage, i, advance);
    if (std::abs(turn) <= least_kink) stride.stage->front.course(i).correct(tip.turn_gain * turn);
  }
  stride.end = snapshot_of(*stride.stage, stride.tips);
  const bool has_jumped = update_motions(law_, state_.lead, stride);
  if (const std::optional<double> share = share_after_load_break(state_, stride)) {
    std::vector<double> origin = stride.end.lengths;
    for (int i = 0; i < count_of(origin); ++i) origin[i] -= *share * stride.moves[i].length;
    state_.history = History(std::move(stride.end), std::move(origin));
  } else if (has_jumped) {
    state_.history = History(std::move(stride.end));
  } else {
    state_.history.add(std::move(stride.end));
  }
  set_stage(std::move(*stride.stage));
  state_.tips = std::move(stride.tips);
  state_.time += stride.passage.value.time;
}

void PathIntegrator::set_stage(Stage stage) {
  state_.stage = std::move(stage);
  // The K of a stage within a step is not reported, and only has to do for the life.
  if (law_.exponent() * state_.stage.outcome->error_estimate() > life_accuracy / 4) count_error();
}

void PathIntegrator::count_error() {
  if (stage().outcome->error_estimate() > least_accurate_->error_estimate()) {
    least_accurate_ = stage().outcome;
  }
}

void PathIntegrator::restart() {
  state_.history = History(snapshot_of(stage(), state_.tips));
  for (int i = 0; i < count_of(state_.tips); ++i) {
    state_.stage.front.course(i).restart();
    const bool runs = state_.history.now().intensities[i] >= law_.threshold();
    state_.tips[i].motion = runs ? Motion::running : Motion::resting;
  }
  next_length_ = infinity;
}

void PathIntegrator::add_doubt(double time) {
  doubt_ += time;
  if (time <= largest_doubt_) return;
  largest_doubt_ = time;
  place_of_doubt_ = leading_tip();
}

}  // namespace kerf::bem
