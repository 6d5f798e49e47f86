#pragma once

#include "bem/operator/linear_map.hpp"

namespace kerf::bem {

struct Iterated {
  Eigen::VectorXd x;
  /// An estimate of the largest error in x, over the largest entry of x.
  double error = 0;
  int n_iterations = 0;
};

/// Improves a guess until the error is below the tolerance or stops falling. `n_expected` is the
/// number of iterations that a similar system took, or 0 if there was none.
Iterated solve_gmres(LinearMap& matrix, LinearMap& preconditioner,
                     const Eigen::VectorXd& right_side, Eigen::VectorXd guess, double tolerance,
                     int n_expected);

}  // namespace kerf::bem
