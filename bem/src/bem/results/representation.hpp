#pragma once

#include <span>
#include <vector>

#include "bem/operator/panel_integrator.hpp"
#include "bem/solvers/densities.hpp"

namespace kerf::bem {

/// w, or t across each target's normal, at targets in one region: the layers' field plus the
/// constant and the remote field.
std::vector<Complex> represent(const Densities& densities, int region, Quantity quantity,
                               std::span<const Target> targets);

}  // namespace kerf::bem
