#pragma once

#include "bem/growth/state.hpp"

namespace kerf::bem {

/// The relative error that the life is to keep.
constexpr double life_accuracy = 1e-3;

/// The factor on a solved stride's length at which the largest of its estimated errors, in the
/// time, an advance or a direction, would just be allowed. Below 1 the stride is too long.
double allowed_factor(const RateLaw& law, const GrowthState& state, const Stride& stride);

}  // namespace kerf::bem
