#pragma once

#include "bem/solvers/densities.hpp"

namespace kerf::bem {

/// Whether an earlier solution's panels suit a model: it has the same curves, faces and materials,
/// and its data need no finer panels.
bool suits(const Densities& earlier, const Model& model);

}  // namespace kerf::bem
