#pragma once

#include <Eigen/Core>
#include <vector>

#include "bem/operator/linear_map.hpp"

namespace kerf::bem {

/// Arnoldi's relation M Z = Q H for one matrix M, kept from one right side to the next. Q has
/// orthonormal columns, and the search directions Z are some of them.
///
/// For one right side this is GMRES. A further one joins Q and starts from all that is there, so it
/// does not have to find the slow modes of M again. Eigen's GMRES keeps no basis.
class KrylovSpace {
 public:
  /// Q is cleared when it has come to hold `capacity` columns. The matrix must outlive it.
  KrylovSpace(LinearMap& matrix, int capacity) : matrix_(&matrix), capacity_(capacity) {}

  struct Step {
    Eigen::VectorXd x;
    /// b - M x, as the space has it.
    Eigen::VectorXd residual;
    /// Products with M.
    int n_iterations = 0;
  };

  /// The x in the span of Z with the least |b - M x|. Z grows until that is at most `reduction`
  /// times |b|, or Q is full.
  Step minimise(Eigen::VectorXd b, double reduction);

 private:
  /// The coordinates of a vector in Q, which gains a column unless the vector lies in its span.
  Eigen::VectorXd absorb(Eigen::VectorXd v);
  /// Makes a column of Q a search direction. `rotated` is G times the coordinates of b.
  void expand(int column, Eigen::VectorXd& rotated);
  /// Turns the columns of Q that are not in Z until one holds all that they have of the residual.
  /// Returns that one.
  int turn_to_residual(const Eigen::VectorXd& rotated);

  LinearMap* matrix_;
  int capacity_;
  std::vector<Eigen::VectorXd> basis_;
  /// The columns of Q that are in Z, and the others.
  std::vector<int> directions_;
  std::vector<int> unexpanded_;
  /// G H = R, where G is orthogonal and R upper triangular. R is held column by column.
  Eigen::MatrixXd rotation_;
  std::vector<Eigen::VectorXd> triangle_;
};

}  // namespace kerf::bem
