#pragma once

#include "bem/operator/system.hpp"

namespace kerf::bem {

/// Whether a dense matrix of this size is within the usual limit and fits in memory.
bool can_be_dense(int size);

/// Whether the fast method should take less time than LU factors, for so many right sides.
bool is_fast_cheaper(const System& system, int n_sides, double accuracy);

}  // namespace kerf::bem
