#pragma once

#include "bem/results/results.hpp"

namespace kerf::bem {

/// A solution on fewer nodes, wherever it has far more than the tolerance needs.
///
/// Refinement only adds nodes, so those that a tip or the end of a contact zone has left behind
/// would pile up from one step of a growth to the next. The other panels stay as they are.
Densities thinned(const Results& results, const Request& request, double error_estimate);

}  // namespace kerf::bem
