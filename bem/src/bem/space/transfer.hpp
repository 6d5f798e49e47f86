#pragma once

#include "bem/space/densities.hpp"

namespace kerf::bem {

/// The w and t of a solution at the nodes of other panels. Those may lie on a structure whose
/// cracks have grown, and the new curves then get 0. The other layers are left empty.
Layers transfer(const Densities& earlier, const Discretisation& mesh);

}  // namespace kerf::bem
