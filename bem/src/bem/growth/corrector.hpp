#pragma once

#include <functional>
#include <vector>

#include "bem/growth/state.hpp"

namespace kerf::bem {

/// Makes strides of a given length from one state. A stride is predicted from the past, and then
/// corrected until, at its end,
/// - KII is 0 at each tip that moved,
/// - each running tip has advanced by the integral of its rate, and
/// - each held tip is at the threshold, or has not moved, or has moved at its full rate.
class PredictorCorrector {
 public:
  /// Solves for a front, starting from the panels of a stage that is like it.
  using Solve = std::function<Stage(Front, const Stage&)>;

  /// No tip advances by more than its entry of `reach`, if that is given.
  PredictorCorrector(const RateLaw& law, const GrowthState& state, std::vector<double> reach = {});

  /// `length` is the advance of the leading tip.
  [[nodiscard]] Stride predict(double length) const;
  /// Predicts and corrects. It gives up early if the stride is much too long for its errors, or
  /// runs into something.
  [[nodiscard]] Stride attempt(double length, const Solve& solve);

 private:
  /// What an earlier attempt had to correct at a tip. The next one starts from it.
  struct Lesson {
    double turn_per_length;
    double turn_gain;
  };

  /// The time of what the leading tip has pending has passed already.
  [[nodiscard]] Passage without_pending(Passage passage, double length) const;
  /// What a tip other than the leading one has to advance, and how much of that is drawn now.
  [[nodiscard]] double owed(int track, const Stride& stride) const;
  [[nodiscard]] double drawn(int track, const Stride& stride) const;
  void evaluate(Stride& stride) const;
  /// These change the next try, given the last two. They return whether the last is good enough.
  bool correct_advance(int track, const Stride& last, const Stride& before, Stride& next) const;
  bool correct_angle(int track, const Stride& last, const Stride& before, Stride& next) const;

  const RateLaw* law_;
  const GrowthState* state_;
  std::vector<double> reach_;
  std::vector<Lesson> lessons_;
};

/// How far from the threshold a held tip's K may be.
double held_band(const RateLaw& law, const Stage& stage);

/// The turn at the end of a move of this length that takes away a stage's KII at a tip.
double turn_to_mode_one(const Stage& stage, int track, double advance);

}  // namespace kerf::bem
