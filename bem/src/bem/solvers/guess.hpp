#pragma once

#include "bem/operator/right_sides.hpp"
#include "bem/space/densities.hpp"

namespace kerf::bem {

/// The unknowns that come closest to a solution on other panels, or with other lengths of the
/// cracks. `data` is the prescribed part of the densities.
Eigen::VectorXd guess_from(const Densities& earlier, const System& system,
                           const Eigen::VectorXd& data);

}  // namespace kerf::bem
