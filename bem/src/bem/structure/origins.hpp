#pragma once

#include <optional>
#include <vector>

#include "bem/structure/structure.hpp"

namespace kerf::bem {

/// What a curve was before cracks grew, and how the points of the two correspond.
///
/// Points stay where they are, but for those behind a tip that has moved. If the curve's other end
/// has stayed, so does the nearer half, and the rest is stretched evenly up to the tip.
struct Origin {
  /// In the earlier structure.
  int curve;
  /// The part of that curve which this one stands for. It is less than the whole after a split.
  Span part = {Mark::at_end(0), Mark::at_end(1)};
  /// The end that has moved, if only one has, and the length over the earlier length.
  std::optional<int> moved_end = {};
  double growth = 1;

  [[nodiscard]] Mark to_earlier(Mark mark) const;
  /// The distance is negative if the earlier mark lies outside the part.
  [[nodiscard]] Mark from_earlier(Mark mark) const;
};

/// One for each curve of `later`, and empty for a curve that is new. The two may be the same.
std::vector<std::optional<Origin>> origins_of(const Structure& later, const Structure& earlier);

}  // namespace kerf::bem
