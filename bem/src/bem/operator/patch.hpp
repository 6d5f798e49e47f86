#pragma once

#include <Eigen/Core>
#include <vector>

namespace kerf::bem {

/// A dense block that is added to a system's matrix. It stands for unknowns near a corner that have
/// been eliminated.
struct Patch {
  /// Equations and unknowns, each at most once and in any order.
  std::vector<int> rows;
  std::vector<int> columns;
  Eigen::MatrixXd entries;
};

}  // namespace kerf::bem
