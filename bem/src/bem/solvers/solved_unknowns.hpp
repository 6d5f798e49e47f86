#pragma once

#include <Eigen/Core>
#include <functional>
#include <vector>

namespace kerf::bem {

/// The solutions for some right sides.
struct SolvedUnknowns {
  /// A column for each.
  Eigen::MatrixXd x;
  /// For each, as in Iterated. Both are 0 for a direct solve.
  std::vector<int> n_iterations;
  std::vector<double> errors;
};

/// Gives the unknowns from which an iteration on one of the right sides can start.
using Guess = std::function<Eigen::VectorXd(int side)>;

}  // namespace kerf::bem
