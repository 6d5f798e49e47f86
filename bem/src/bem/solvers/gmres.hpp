#pragma once

#include <limits>

#include "bem/solvers/krylov_space.hpp"

namespace kerf::bem {

struct Iterated {
  Eigen::VectorXd x;
  /// An estimate of the largest error in x, over the largest entry of x.
  double error = 0;
  int n_iterations = 0;
  /// The error over the preconditioned residual, as far as the corrections have shown it.
  double gain = 1;
};

/// Left-preconditioned GMRES, for one right side after another. It points to its arguments.
class Gmres {
 public:
  Gmres(LinearMap& matrix, LinearMap& preconditioner, int size);

  /// Improves a guess until the error is below the tolerance or stops falling.
  Iterated solve(const Eigen::VectorXd& right_side, Eigen::VectorXd guess, double tolerance);

  /// For a small addition to the right sides so far. Its solution is found to two digits, or as
  /// closely as theirs are known, if that is less.
  Eigen::VectorXd solve_correction(const Eigen::VectorXd& right_side);

 private:
  struct Product final : LinearMap {
    Product(LinearMap& first, LinearMap& second) : matrix(&first), preconditioner(&second) {}
    [[nodiscard]] Eigen::VectorXd apply(const Eigen::VectorXd& x) override {
      return preconditioner->apply(matrix->apply(x));
    }

    LinearMap* matrix;
    LinearMap* preconditioner;
  };

  Iterated iterate(const Eigen::VectorXd& right_side, Eigen::VectorXd guess,
                   Eigen::VectorXd residual, double tolerance);

  Product product_;
  KrylovSpace space_;
  /// The least preconditioned residual that solve() has had to reach.
  double least_residual_ = std::numeric_limits<double>::infinity();
};

}  // namespace kerf::bem
