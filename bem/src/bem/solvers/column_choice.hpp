#pragma once

#include <Eigen/Core>
#include <vector>

namespace kerf::bem {

/// An interpolative decomposition: a matrix is close to its chosen columns times the weights.
struct ColumnChoice {
  std::vector<int> chosen;
  Eigen::MatrixXd weights;
};

/// Chooses columns until no other lies farther than `tolerance` from their span, or than about 1e-7
/// of the longest. That is Cholesky's method with pivoting on the Gram matrix, which gives up half
/// the digits for the speed of a matrix product.
ColumnChoice choose_columns(const Eigen::MatrixXd& matrix, double tolerance);

}  // namespace kerf::bem
