#pragma once

#include "bem/loads/loading.hpp"
#include "bem/space/discretisation.hpp"

namespace kerf::bem {

/// Whether two structures have the same curves, faces and materials, so that panels made for one
/// may suit the other.
bool are_alike(const Structure& a, const Structure& b);

/// A structure whose cracks have grown, with the earlier size of its unbounded region if that is
/// still near. The size enters every logarithm in the matrix.
std::shared_ptr<const Structure> with_sizes_of(const Structure& earlier,
                                               std::shared_ptr<const Structure> structure);

/// Whether the panels on a like structure are fine enough to show a load case's data.
bool resolves(const Discretisation& mesh, const Loading& loading);

}  // namespace kerf::bem
