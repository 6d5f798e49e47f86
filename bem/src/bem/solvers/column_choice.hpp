#pragma once

#include <Eigen/Core>
#include <vector>

namespace kerf::bem {

/// An interpolative decomposition: a matrix is close to its chosen columns times the weights.
struct ColumnChoice {
  std::vector<int> chosen;
  Eigen::MatrixXd weights;
};

/// Chooses columns until no other lies farther than `tolerance` from their span, or than rounding.
/// That is Cholesky's method with pivoting on the Gram matrix, which has the speed of a matrix
/// product. It finds only half the digits, and is repeated on what is left if more are wanted.
ColumnChoice choose_columns(const Eigen::MatrixXd& matrix, double tolerance);

}  // namespace kerf::bem
