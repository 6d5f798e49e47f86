#pragma once

#include <vector>

#include "bem/analysis/outcome.hpp"

namespace kerf::bem {

/// The tips of an outcome in modes I and II, with the directions in which they would grow.
std::vector<ElasticTip> tips_with_kinks(const Outcome& outcome);

}  // namespace kerf::bem
