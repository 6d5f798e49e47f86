#pragma once

#include "bem/loads/loading.hpp"
#include "bem/space/discretisation.hpp"

namespace kerf::bem {

/// Whether two structures have the same curves, faces and materials, so that panels made for one
/// may suit the other.
bool are_alike(const Structure& a, const Structure& b);

/// Whether the panels on such a structure are fine enough to show a load case's data.
bool resolves(const Discretisation& mesh, const Loading& loading);

}  // namespace kerf::bem
