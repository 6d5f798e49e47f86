#pragma once

#include "bem/structure/model.hpp"

namespace kerf::bem {

/// Finds the tips, and the sectors of material at every other vertex with their exponents.
void add_corners(Model& model, double tolerance);

}  // namespace kerf::bem
