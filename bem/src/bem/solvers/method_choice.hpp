#pragma once

#include "bem/operator/system.hpp"

namespace kerf::bem {

/// Whether a dense matrix of this size is within the usual limit and fits in memory.
bool can_be_dense(int size);

/// The time that the fast method should take over that of LU factors, for so many right sides.
double fast_over_dense(const System& system, int n_sides, double accuracy);

}  // namespace kerf::bem
