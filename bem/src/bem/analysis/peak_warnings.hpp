#pragma once

#include <string>
#include <vector>

#include "bem/analysis/outcome.hpp"

namespace kerf::bem {

/// Adds one warning for each cause of infinite peaks, and one for peaks that are less accurate
/// than the tolerance allows.
void add_peak_warnings(const Outcome& outcome, std::vector<std::string>& warnings);

/// An error estimate for a message, to two digits.
std::string rough(double value);

}  // namespace kerf::bem
