#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "bem/space/densities.hpp"
#include "bem/space/thin_wedges.hpp"

namespace kerf::bem {

/// For each end of a panel, the coefficients of the degrees from its order upwards.
using Tails = std::array<std::vector<Complex>, 2>;

/// Gives the tails of values at the nodes of the first panel of a pair.
using Continuation = std::function<Tails(std::span<const Complex>)>;

/// Makes the tails of w on the two sides of a thin wedge bend it as a beam.
///
/// The cross-sections of a beam turn with its axis. Tails that are continued side by side do not
/// follow that exactly, and the difference shears the wedge, which is stiffer against that by the
/// inverse square of its angle. So the turn of the continued axis replaces the continued turn.
/// Nothing changes unless both sides are free to bend.
void bend_as_beam(const Densities& densities, const FacingPanels& pair,
                  const Continuation& continued, std::array<Tails*, 2> tails);

}  // namespace kerf::bem
