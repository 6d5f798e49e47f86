#pragma once

#include "bem/operator/system.hpp"

namespace kerf::bem {

/// Sets a system's `expansion` and `data`: what each node's condition leaves unknown of w and t,
/// and what it prescribes.
void choose_unknowns(const Model& model, const Discretisation& mesh, std::span<const Grip> grips,
                     System& system);

}  // namespace kerf::bem
