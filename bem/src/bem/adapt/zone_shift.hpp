#pragma once

#include <span>

#include "bem/results/comparison.hpp"

namespace kerf::bem {

/// How far the end of a contact zone may be from where it was found: the gap between the nodes
/// there, or the stretch beside it whose state one of the errors would change. `slack` is that of
/// the solve.
[[nodiscard]] Difference zone_shift(const Results& results, std::span<const Densities> errors,
                                    const Request& request, double slack);

/// A crack that sticks at all its nodes has no density to be rough, yet it may slip between them,
/// most likely next to a tip. This gives the panels where it does, each with the error that it
/// causes.
[[nodiscard]] std::vector<std::pair<int, double>> unseen_slip(const Results& results, double slack);

}  // namespace kerf::bem
