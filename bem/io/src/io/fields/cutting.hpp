#pragma once

#include <functional>
#include <vector>

#include "io/fields/grid.hpp"

namespace kerf::io {

/// Cuts a convex cell along its chords into convex pieces that no chord crosses, and calls `take`
/// for each. A piece has a corner at each end of a chord on its rim, and lists the chords near it.
/// Lengths below `rounding` count as zero.
void cut_cell(const GridCell& cell, const std::vector<Chord>& chords, double rounding,
              const std::function<void(const GridCell&)>& take);

}  // namespace kerf::io
