#pragma once

#include <vector>

#include "bem/data/samples.hpp"

namespace kerf::bem {

struct Pieces {
  /// In order.
  std::vector<Interval> all;
  /// Those of them on which a polynomial still misses the data.
  std::vector<Interval> unresolved;
};

/// Divides a stretch between two breaks until polynomials hold the data.
[[nodiscard]] Pieces find_pieces(const DataSamples& samples, const DataGoal& goal,
                                 Interval stretch);

}  // namespace kerf::bem
