#pragma once

// Signs that refinement follows rounding, so that more of it would only cost time.

#include <span>

namespace kerf::bem {

/// From the largest indicator of each round. A feature that the panels have only just met raises
/// it once, and not round after round.
[[nodiscard]] bool indicators_diverge(std::span<const double> largest);

/// From the changes between rounds that close in on the end of a contact zone. Each should be less
/// than the last.
[[nodiscard]] bool zone_wanders(std::span<const double> changes);

}  // namespace kerf::bem
