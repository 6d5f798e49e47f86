#pragma once

#include <span>
#include <vector>

#include "bem/data/cuts.hpp"
#include "bem/data/samples.hpp"

namespace kerf::bem {

/// A part between two breaks is at least this many resolutions long, so that it has room for nodes.
constexpr double shortest_part = 64;

/// A point of a curve at which the data jump, kink or are singular, or one of the curve's ends.
struct Break : Cut {
  /// What its guard and the doubt about its place leave unknown of the data's integrals over s.
  DataSizes doubt{};
};

/// The start of the curve, its breaks in order, and its end.
[[nodiscard]] std::vector<Break> find_breaks(const DataSamples& samples, const DataGoal& goal);

/// What a cut leaves unknown of data with these breaks. It may have been made for other data.
[[nodiscard]] DataSizes doubt_at(const Cut& cut, const DataSamples& samples,
                                 std::span<const Break> breaks);

}  // namespace kerf::bem
