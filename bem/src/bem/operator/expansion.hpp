#pragma once

#include <span>

#include "bem/operator/system.hpp"

namespace kerf::bem {

/// The matrix that takes the unknowns to their part of w and t, by each node's law.
SparseRows expansion_of(const Discretisation& mesh, const UnknownMap& unknowns,
                        std::span<const NodeLaw> laws, std::span<const Target> targets);

}  // namespace kerf::bem
