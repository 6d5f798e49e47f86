#pragma once

#include <optional>
#include <vector>

#include "bem/growth/state.hpp"

namespace kerf::bem {

/// The events that a solved stride must not pass.
std::vector<Event> events_of(const GrowthOptions& growth, const RateLaw& law,
                             const GrowthState& state, const Stride& stride);

/// Gives each tip of a stride the motion that it has at the end. Returns whether a rate that
/// matters has jumped.
bool update_motions(const RateLaw& law, int lead, Stride& stride);

/// The share of a stride that came after a tip passed a break in the load on its faces, if one did.
std::optional<double> share_after_load_break(const GrowthState& state, const Stride& stride);

}  // namespace kerf::bem
