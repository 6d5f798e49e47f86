#pragma once

#include <vector>

#include "bem/base/numbers.hpp"

namespace kerf::bem {

/// The values at x of the Lagrange polynomials of a few distinct nodes.
inline std::vector<double> lagrange_weights(const std::vector<double>& nodes, double x) {
  std::vector<double> weights(nodes.size(), 1);
  for (int j = 0; j < count_of(nodes); ++j) {
    for (int k = 0; k < count_of(nodes); ++k) {
      if (k != j) weights[j] *= (x - nodes[k]) / (nodes[j] - nodes[k]);
    }
  }
  return weights;
}

}  // namespace kerf::bem
