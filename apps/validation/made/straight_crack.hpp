#pragma once

// The crack from -1 to 1 in a whole plane.

#include "made/body.hpp"

namespace kerf::validation {

/// The K at the tip `end`, 1 or -1, of a unit load on both faces at x.
inline double weight_function(double x, double end) {
  return std::sqrt((1 + end * x) / (1 - end * x) / pi);
}

/// The state of a uniform stress, without its displacement.
inline State uniform_state(const Stress& stress) {
  return {0, {stress.xx, stress.xy}, {stress.xy, stress.yy}};
}

}  // namespace kerf::validation
