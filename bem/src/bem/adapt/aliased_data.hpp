#pragma once

#include <optional>

#include "bem/space/densities.hpp"

namespace kerf::bem {

/// What the prescribed w and t on walls would change by if they were fitted by their moments, taken
/// at the nodes of `finer`, and not by their values at the solution's own. Empty if that is only
/// rounding.
[[nodiscard]] std::optional<Layers> aliased_data(const Densities& densities,
                                                 const Discretisation& finer);

}  // namespace kerf::bem
