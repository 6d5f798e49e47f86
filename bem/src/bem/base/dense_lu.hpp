#pragma once

#include <Eigen/Core>
#include <vector>

namespace kerf::bem {

/// LU factors with partial pivoting, computed in place by LAPACK.
class DenseLu {
 public:
  DenseLu() = default;
  explicit DenseLu(Eigen::MatrixXd matrix);

  /// Sets each pivot below this size to 1. That changes the matrix in as many directions as it is
  /// nearly singular in, and leaves it regular.
  void raise_small_pivots(double size);

  /// Replaces each column by its solution, which is not finite if the matrix is singular.
  void solve_in_place(Eigen::Ref<Eigen::MatrixXd> right_sides) const;
  /// The product of the matrix and x, from the factors.
  [[nodiscard]] Eigen::MatrixXd times(Eigen::MatrixXd x) const;

 private:
  Eigen::MatrixXd factors_;
  std::vector<int> pivots_;
};

/// A dense system below this size takes 32 MB, so there is no need to ask for the memory.
constexpr long small_dense_size = 2000;

/// Unless the geometry alone needs more, no larger dense system is formed.
constexpr long usual_dense_size = 14000;

/// The largest dense system that fits in the memory that this process may use.
long max_dense_size();

}  // namespace kerf::bem
