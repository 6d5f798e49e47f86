#pragma once

#include <vector>

#include "bem/data/samples.hpp"

namespace kerf::bem {

/// A point of a curve at which the data jump, kink or are singular, or one of the curve's ends.
struct Break {
  double s;
  /// The data within this of it are not read: rounding could put them on the wrong side.
  double guard = 0;
  /// What that and the doubt about its place leave unknown of the data's integrals over s.
  DataSizes doubt{};
};

/// The start of the curve, its breaks in order, and its end.
[[nodiscard]] std::vector<Break> find_breaks(const DataSamples& samples, const DataGoal& goal);

/// The parameters between two breaks at which the data may be read.
[[nodiscard]] inline Interval between(const Break& first, const Break& second) {
  return {first.s + first.guard, second.s - second.guard};
}

}  // namespace kerf::bem
