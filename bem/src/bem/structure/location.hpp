#pragma once

#include <vector>

#include "bem/structure/structure.hpp"
#include "meshes/box_tree.hpp"

namespace kerf::bem {

/// Where a point lies in a structure.
struct Location {
  enum class Kind { outside, inside, on_curve, at_vertex };

  Complex position;
  Kind kind = Kind::outside;
  /// The region, curve or vertex.
  int index = -1;
  /// The parameter, if on a curve.
  Mark mark = {};
  /// From the nearest curve.
  double distance = 0;
};

/// Finds points from the nearest curve. A point counts as on a curve if rounding could have put
/// it on either side, or if it misses the domain by less than 1e-10 of the curve's length.
class Locator {
 public:
  explicit Locator(const Structure& structure);

  [[nodiscard]] Location locate(Complex position) const;

 private:
  const Structure* structure_;
  meshes::BoxTree curves_;
};

}  // namespace kerf::bem
