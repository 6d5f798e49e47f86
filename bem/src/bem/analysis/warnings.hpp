#pragma once

#include <string>
#include <vector>

#include "bem/analysis/outcome.hpp"

namespace kerf::bem {

/// All that a user should know before trusting the results.
std::vector<std::string> warnings_of(const Outcome& outcome);

/// The warning for an outcome that has not converged.
std::string missed_tolerance(const Outcome& outcome);

/// The warning for an outcome in which the faces of a crack without friction overlap.
std::optional<std::string> overlap_warning(const Outcome& outcome);

}  // namespace kerf::bem
