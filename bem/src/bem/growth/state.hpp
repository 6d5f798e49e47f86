#pragma once

#include <optional>
#include <vector>

#include "bem/growth/events.hpp"
#include "bem/growth/passage.hpp"
#include "bem/growth/stage.hpp"

namespace kerf::bem {

/// A smaller kink angle, in radians, is taken up by a smooth turn.
constexpr double least_kink = 0.03;
/// A tip that is this much slower than the leading one has no say in strides and events.
constexpr double negligible_share = 1e-3;

/// What the integrator remembers of one tip.
struct TipState {
  Motion motion = Motion::resting;
  /// What is left of this step's increment.
  double remaining = 0;
  /// The integral of its rate, less the advance that has been drawn.
  double pending_advance = 0;
  /// The KII that the corrector left when the tip last moved. It is an error of the path, and must
  /// not pass for a load that drives a kink.
  double residual_shear = 0;
  /// The turn that took away a unit of KII, over the turn that theory expects.
  double turn_gain = 1;
  /// Of a held tip: its speed over its full rate, and the change of K with its own advance.
  double held_share = 1;
  double held_slope = 0;
};

Snapshot snapshot_of(const Stage& stage, const std::vector<TipState>& tips);

/// The state of the initial-value problem between two strides.
struct GrowthState {
  Stage stage;
  History history;
  std::vector<TipState> tips;
  double increment;
  /// The running tip whose length is the independent variable.
  int lead = 0;
  /// In the rate law's unit.
  double time = 0;

  /// The leading tip's rate over that of the fastest.
  [[nodiscard]] double lead_share(const RateLaw& law) const;
};

/// A stride from a state: one step of the integrator. A reported step has one or more.
struct Stride {
  std::vector<Move> moves;
  EstimatedPassage passage;
  /// As they would be after it.
  std::vector<TipState> tips;
  /// Empty until it is solved, and if the moves run into something.
  std::optional<Stage> stage = {};
  Snapshot end = {};
  /// For each track, what the corrector changed in the predicted angle.
  std::vector<double> angle_errors = {};
  /// The largest advance that was due, over that which the tip was allowed to make.
  double overreach = 0;
  /// Whether the corrector has nothing more to change.
  bool is_converged = false;
};

}  // namespace kerf::bem
