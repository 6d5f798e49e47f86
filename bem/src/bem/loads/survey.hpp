#pragma once

#include <vector>

#include "bem/structure/model.hpp"

namespace kerf::bem {

/// Resolves the loads and prescribed values before any panel is made. Cuts a curve where they jump
/// or kink, so that panels end there. Sets each curve's `pieces` and `inset`, and the model's
/// `loads` and `unresolved_data`.
void survey_data(Model& model, double tolerance);

}  // namespace kerf::bem
