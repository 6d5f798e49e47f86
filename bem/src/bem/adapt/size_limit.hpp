#pragma once

#include <kerf/bem/solve.hpp>
#include "bem/space/discretisation.hpp"

namespace kerf::bem {

/// The unknowns of the system that is solved, once the corners are compressed with this accuracy.
long solved_size(const Structure& structure, const Partition& partition, double accuracy);

/// The most unknowns that refinement may go to, which bounds its time and memory. Throws
/// InputError if even the first partition would not fit.
long size_limit(const Structure& structure, const Partition& first, Method method);

}  // namespace kerf::bem
