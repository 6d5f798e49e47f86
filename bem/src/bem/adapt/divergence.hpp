#pragma once

// Signs that refinement follows rounding, so that more of it would only cost time.

#include <span>

#include <kerf/bem/solve.hpp>

namespace kerf::bem {

/// From the largest indicator of each round. A feature that the panels have only just met raises
/// it once, and not round after round.
[[nodiscard]] bool indicators_diverge(std::span<const double> largest);

/// For rounds that close in on the end of a contact zone. Each should move it less than the last.
[[nodiscard]] bool zone_wanders(std::span<const Round> rounds);

}  // namespace kerf::bem
