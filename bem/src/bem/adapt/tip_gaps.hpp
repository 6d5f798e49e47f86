#pragma once

#include <vector>

#include "bem/curves/panel.hpp"
#include "bem/structure/structure.hpp"
#include "meshes/box_tree.hpp"

namespace kerf::bem {

/// The tips that nearly touch another curve. The field changes over the length of such a gap, and a
/// much longer panel beside it would not even show that it misses something.
class TipGaps {
 public:
  explicit TipGaps(const Structure& structure);

  /// Whether a panel is too long for its distance from one of them.
  [[nodiscard]] bool crowds(const Panel& panel) const;

 private:
  struct Gap {
    Complex tip;
    double width;
  };

  std::vector<meshes::Box> collect(const Structure& structure);

  std::vector<Gap> gaps_;
  meshes::BoxTree tree_;
};

}  // namespace kerf::bem
