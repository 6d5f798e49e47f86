#pragma once

// Square cells that are finer where the curves are sampled more finely.

#include <vector>

#include "io/plane.hpp"

namespace kerf::io {

/// The straight line from one sample of a curve to the next.
struct Chord {
  Complex start;
  Complex end;
  /// How far the true curve may stray from it.
  double slack = 0;
  /// The size that cells should have next to it.
  double resolution = 0;
  int curve = 0;
  /// The sample at its start.
  int index = 0;

  [[nodiscard]] Box box() const {
    Box result;
    result.add(start);
    result.add(end);
    return result.widened(slack);
  }
};

struct GridCell {
  Polyline corners;         ///< Counter-clockwise, with the corners of finer neighbours among them.
  std::vector<int> chords;  ///< Those that may touch it.
};

/// Covers the rectangle from 0 to `extent` with cells of size `coarsest` or less. It stops refining
/// at some tens of thousands of cells, and takes a time in proportion to the number of chords.
[[nodiscard]] std::vector<GridCell> make_grid(Complex extent, double coarsest,
                                              const std::vector<Chord>& chords);

}  // namespace kerf::io
