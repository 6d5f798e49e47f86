#pragma once

#include <span>

#include "bem/results/comparison.hpp"

namespace kerf::bem {

/// How far the end of a contact zone may be from where it was found: the gap between the nodes
/// there, or the stretch beside it whose state one of the errors would change. `slack` is that of
/// the solve.
[[nodiscard]] Difference zone_shift(const Results& results, std::span<const Densities> errors,
                                    const Request& request, double slack);

/// A zone can hide between the nodes: next to a tip, where it decides K, or anywhere on a crack
/// that sticks at all of them and so has no density to be rough. This gives the panels that break
/// the law of contact between their nodes, each with the error that it causes.
[[nodiscard]] std::vector<std::pair<int, double>> unseen_zones(const Results& results,
                                                               double slack);

}  // namespace kerf::bem
