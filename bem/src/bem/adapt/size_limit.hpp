#pragma once

#include <kerf/bem/solve.hpp>
#include "bem/space/discretisation.hpp"

namespace kerf::bem {

/// The unknowns of a partition once every panel has been enriched for the check.
long enriched_size(const Structure& structure, Partition partition);

/// The most unknowns that refinement may go to, which bounds its time and memory. Throws
/// InputError if even the check of the first partition would not fit.
long size_limit(const Structure& structure, const Partition& first, Method method);

}  // namespace kerf::bem
