#pragma once

#include <optional>

#include "bem/base/bordered_lu.hpp"
#include "bem/operator/system.hpp"

namespace kerf::bem {

/// The rows and columns that the matrix of a system shares with that of an earlier one, to a
/// relative accuracy. Empty if the two have different regions, materials or global unknowns.
///
/// A new panel brings rows and columns. A new law at a node, or a new patch, changes only columns.
std::optional<MatrixChange> change_from(const System& earlier, const System& system,
                                        double accuracy);

}  // namespace kerf::bem
