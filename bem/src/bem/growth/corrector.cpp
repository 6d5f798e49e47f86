#include "bem/growth/corrector.hpp"

#include <algorithm>

#include "bem/growth/kink.hpp"
#include "bem/growth/step_control.hpp"

namespace kerf::bem {
namespace {

/// The most that a stride may turn, in radians, for a cubic to stand for it.
constexpr double max_turn = 0.6;
/// Secants converge in fewer, unless the stride is too long.
constexpr int max_corrections = 6;
/// A stride whose errors allow less than this factor on its length is not worth correcting.
constexpr double hopeless_factor = 0.7;
/// The range of TipState::turn_gain, outside of which a secant is more likely noise.
constexpr double least_gain = 0.1;
constexpr double greatest_gain = 5;
/// Of the threshold, for a held tip. It keeps the error of a rate well within that of the life.
constexpr double held_tolerance = life_accuracy / 10;

/// What the corrector may leave in an angle, or in an advance over the stride's length. It falls
/// with the square of the increment, as the error of the path does.
double slack_for(double increment, double crack_size) {
  return std::min(0.04 * std::pow(increment / crack_size, 2), life_accuracy);
}

/// dKII / d(angle) for a turn spread evenly over the last `advance` of the path, by the first-order
/// formula of Cotterell and Rice. A positive T is left out, since it could make that 0.
double turn_stiffness(const Stage& stage, int track, double advance) {
  return std::max(stage.intensities[track].real(), stage.noise()) / 2 +
         4.0 / 3 * std::sqrt(2 * advance / pi) * std::max(-stage.t_stresses[track], 0.0);
}

}  // namespace

double held_band(const RateLaw& law, const Stage& stage) {
  return held_tolerance * law.threshold() + 2 * stage.noise();
}

double turn_to_mode_one(const Stage& stage, int track, double advance) {
  const double shear = stage.intensities[track].imag();
  return std::abs(shear) <= stage.noise() ? 0 : -shear / turn_stiffness(stage, track, advance);
}

PredictorCorrector::PredictorCorrector(const RateLaw& law, const GrowthState& state,
                                       std::vector<double> reach)
    : law_(&law), state_(&state), reach_(std::move(reach)) {
  reach_.resize(state.tips.size(), infinity);
  for (const TipState& tip : state.tips) lessons_.push_back({0, tip.turn_gain});
}

Passage PredictorCorrector::without_pending(Passage passage, double length) const {
  const double share = std::max(1 - state_->tips[state_->lead].pending_advance / length, 0.0);
  passage.time *= share;
  for (double& advance : passage.advances) advance *= share;
  return passage;
}

double PredictorCorrector::owed(int track, const Stride& stride) const {
  const TipState& tip = state_->tips[track];
  if (tip.motion == Motion::resting) return 0;
  const double share = tip.motion == Motion::held ? stride.tips[track].held_share : 1;
  return tip.pending_advance + share * stride.passage.value.advances[track];
}

double PredictorCorrector::drawn(int track, const Stride& stride) const {
  const double advance =
      std::clamp(owed(track, stride), 0.0, std::min(reach_[track], state_->tips[track].remaining));
  // A slow tip waits until its advance is worth an edge.
  const bool is_slow =
      stride.passage.value.advances[track] < negligible_share * stride.moves[state_->lead].length;
  const double worth =
      negligible_share * std::min(state_->increment, state_->stage.crack_sizes[track] / 10);
  const double least = std::min(state_->stage.shortest_advance(track), state_->increment) / 4;
  return advance < (is_slow ? std::max(std::min(worth, reach_[track]), least) : least) ? 0
                                                                                       : advance;
}

Stride PredictorCorrector::predict(double length) const {
  const int lead = state_->lead;
  const Stage& stage = state_->stage;
  Stride stride{
      std::vector<Move>(state_->tips.size()),
      {without_pending(predict_passage(*law_, state_->history, lead, length), length), {}},
      state_->tips};
  stride.moves[lead].length = length;
  for (int i = 0; i < count_of(stride.moves); ++i) {
    const Course& course = stage.front.tracks()[i].course;
    const double advance = i == lead ? length : drawn(i, stride);
    double turn = advance == 0 ? 0 : course.predict(advance) - course.start_angle();
    if (std::abs(turn) * modulus(stage.intensities[i]) <= stage.noise()) turn = 0;
    stride.moves[i] = {advance,
                       course.start_angle() + std::clamp(turn, -max_turn / 2, max_turn / 2)};
  }
  return stride;
}

void PredictorCorrector::evaluate(Stride& stride) const {
  const int lead = state_->lead;
  const double length = stride.moves[lead].length;
  stride.overreach = 0;
  for (int i = 0; i < count_of(stride.tips); ++i) {
    stride.tips[i].residual_shear = stride.moves[i].length > 0 ? stride.stage->intensities[i].imag()
                                                               : state_->tips[i].residual_shear;
  }
  stride.end = snapshot_of(*stride.stage, stride.tips);
  stride.passage = integrate_passage(*law_, state_->history.interpolate(lead, stride.end), lead,
                                     state_->history.now().lengths[lead], stride.end.lengths[lead]);
  stride.passage.value = without_pending(std::move(stride.passage.value), length);

  for (int i = 0; i < count_of(stride.tips); ++i) {
    TipState& tip = stride.tips[i];
    tip.remaining = state_->tips[i].remaining - stride.moves[i].length;
    tip.pending_advance = owed(i, stride) - stride.moves[i].length;
    const double due = owed(i, stride) - state_->tips[i].pending_advance;
    if (i != lead && reach_[i] < state_->tips[i].remaining) {
      stride.overreach = std::max(stride.overreach, due / reach_[i]);
    }
    if (tip.motion != Motion::held) continue;
    // The threshold places a held tip, and its rate does not matter. If it breaks free, it does so
    // at an unknown moment of the stride.
    double& error = stride.passage.error.advances[i];
    const double excess = stride.end.intensities[i] - law_->threshold();
    const bool is_free = tip.held_share == 1 && excess > held_band(*law_, *stride.stage);
    error = is_free ? error + (1 - state_->tips[i].held_share) * due / 2 : 0;
  }
}

bool PredictorCorrector::correct_advance(int track, const Stride& last, const Stride& before,
                                         Stride& next) const {
  if (track == state_->lead) return true;
  const double length = last.moves[state_->lead].length;
  const double made = last.moves[track].length;
  TipState& tip = next.tips[track];
  bool is_balanced = true;
  if (tip.motion == Motion::held) {
    const double excess = last.end.intensities[track] - law_->threshold();
    if (before.stage && before.moves[track].length != made) {
      tip.held_slope = (last.end.intensities[track] - before.end.intensities[track]) /
                       (made - before.moves[track].length);
    }
    const double full = last.passage.value.advances[track];
    // A tip whose K does not fall as it advances either rests or runs.
    const double wanted = tip.held_slope < 0 ? made - excess / tip.held_slope
                          : excess > 0       ? infinity
                                             : 0;
    const double share =
        full > 0 ? std::clamp((wanted - state_->tips[track].pending_advance) / full, 0.0, 1.0) : 0;
    is_balanced = std::abs(excess) <= held_band(*law_, *last.stage) / 2 || share == tip.held_share;
    if (!is_balanced) tip.held_share = share;
  }
  next.moves[track].length = drawn(track, next);
  const double change = std::abs(next.moves[track].length - made);
  const double noise = 10 * law_->exponent() * last.stage->noise() / last.end.driving[state_->lead];
  const double slack = slack_for(state_->increment, state_->stage.crack_sizes[track]);
  // Nothing is gained by a change that the tip cannot make, or has to save up for.
  if (!is_balanced) return change == 0 && made == 0;
  return change <= std::max({slack, held_tolerance, std::abs(noise)}) * length;
}

bool PredictorCorrector::correct_angle(int track, const Stride& last, const Stride& before,
                                       Stride& next) const {
  const Stage& stage = *last.stage;
  const Move& made = last.moves[track];
  // A tip that is past its arrest has no direction. A low KI alone may be due to a wrong one.
  const Complex intensity = stage.intensities[track];
  if (made.length == 0 || is_pressed_shut(intensity) ||
      modulus(intensity) < law_->threshold() / 2) {
    return true;
  }
  const double slack = slack_for(state_->increment, state_->stage.crack_sizes[track]);
  const double turn = turn_to_mode_one(stage, track, made.length);
  double& gain = next.tips[track].turn_gain;
  if (before.stage && before.moves[track].length > 0) {
    const double old_turn = turn_to_mode_one(*before.stage, track, made.length);
    const double turned = made.end_angle - before.moves[track].end_angle;
    if (std::abs(old_turn) > slack && turned != 0 && turn != old_turn) {
      gain = std::clamp(turned / (old_turn - turn), least_gain, greatest_gain);
    }
  }
  const double start = state_->stage.front.tracks()[track].course.start_angle();
  next.moves[track].end_angle =
      std::clamp(made.end_angle + gain * turn, start - max_turn, start + max_turn);
  // The direction of a short move matters less.
  const double share = made.length / last.moves[state_->lead].length;
  return std::abs(turn) <= std::max(std::min(slack / share, least_kink / 2),
                                    2 * stage.noise() / turn_stiffness(stage, track, made.length));
}

Stride PredictorCorrector::attempt(double length, const Solve& solve) {
  Stride stride = predict(length);
  const std::vector<Move> predicted = stride.moves;
  stride.angle_errors.resize(predicted.size());
  for (int i = 0; i < count_of(lessons_); ++i) {
    stride.moves[i].end_angle += lessons_[i].turn_per_length * predicted[i].length;
    stride.tips[i].turn_gain = lessons_[i].turn_gain;
  }
  Stride before;
  for (int n = 0; state_->stage.front.is_clear(stride.moves); ++n) {
    Front front = state_->stage.front;
    front.advance(stride.moves);
    stride.stage = solve(std::move(front), before.stage ? *before.stage : state_->stage);
    evaluate(stride);

    Stride next{stride.moves, stride.passage, stride.tips};
    stride.is_converged = true;
    for (int i = 0; i < count_of(predicted); ++i) {
      const bool has_advance = correct_advance(i, stride, before, next);
      const bool has_angle = correct_angle(i, stride, before, next);
      stride.is_converged = stride.is_converged && has_advance && has_angle;
      stride.angle_errors[i] = std::abs(next.moves[i].end_angle - predicted[i].end_angle);
      stride.tips[i].turn_gain = next.tips[i].turn_gain;
      stride.tips[i].held_slope = next.tips[i].held_slope;
    }
    if (stride.is_converged || n == max_corrections ||
        allowed_factor(*law_, *state_, stride) < hopeless_factor) {
      break;
    }
    next.angle_errors = stride.angle_errors;
    before = std::exchange(stride, std::move(next));
  }
  for (int i = 0; i < count_of(predicted) && stride.is_converged; ++i) {
    if (stride.moves[i].length == 0 || stride.end.intensities[i] <= 0) continue;
    lessons_[i] = {(stride.moves[i].end_angle - predicted[i].end_angle) / stride.moves[i].length,
                   stride.tips[i].turn_gain};
  }
  return stride;
}

}  // namespace kerf::bem
