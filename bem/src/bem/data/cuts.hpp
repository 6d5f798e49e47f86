#pragma once

#include <cmath>
#include <map>
#include <vector>

#include <kerf/bem/field.hpp>

namespace kerf::bem {

/// A point of a curve at which panels must end: one of its ends, or a break in the data.
struct Cut {
  double s;
  /// The data within this of it are not read: rounding could put them on the wrong side.
  double guard = 0;

  [[nodiscard]] bool covers(const Cut& other) const {
    return std::abs(other.s - s) + other.guard <= guard;
  }
  friend bool operator==(const Cut&, const Cut&) = default;
};

/// The parameters between two cuts at which the data may be read.
[[nodiscard]] inline detail::Interval between(const Cut& first, const Cut& second) {
  return {first.s + first.guard, second.s - second.guard};
}

/// By curve: its start, its breaks in order, and its end. A curve that has no break and no guard at
/// an end is left out.
using Cuts = std::map<int, std::vector<Cut>>;

/// Adds cuts to those of a curve. Two that are no more than `least_gap` apart become one.
void merge(std::vector<Cut>& cuts, const std::vector<Cut>& more, double least_gap);

/// Whether each cut that is needed lies within the guard of one that is there.
[[nodiscard]] bool covers(const Cuts& present, const Cuts& needed);

}  // namespace kerf::bem
