#pragma once

#include <optional>

#include "bem/growth/state.hpp"

namespace kerf::bem {

/// The last stretch of a tip's way to another curve.
struct Closure {
  Front front;
  Meeting meeting;
  /// What the stretch would take at the rates that the past predicts.
  double time;
};

/// Joins tips to what lies right ahead of them, if the way there needs no more strides. That way
/// has no corrector and no events, so it must be short, and take little of the life.
std::optional<Closure> close_gaps(const GrowthOptions& growth, const RateLaw& law,
                                  const GrowthState& state);

}  // namespace kerf::bem
