#pragma once

#include "bem/solvers/krylov_space.hpp"

namespace kerf::bem {

struct Iterated {
  Eigen::VectorXd x;
  /// An estimate of the largest error in x, over the largest entry of x.
  double error = 0;
  int n_iterations = 0;
};

/// Left-preconditioned GMRES, for one right side after another. It points to its arguments.
class Gmres {
 public:
  Gmres(LinearMap& matrix, LinearMap& preconditioner, int size);

  /// Improves a guess until the error is below the tolerance or stops falling.
  Iterated solve(const Eigen::VectorXd& right_side, Eigen::VectorXd guess, double tolerance);

 private:
  struct Product final : LinearMap {
    Product(LinearMap& first, LinearMap& second) : matrix(&first), preconditioner(&second) {}
    [[nodiscard]] Eigen::VectorXd apply(const Eigen::VectorXd& x) override {
      return preconditioner->apply(matrix->apply(x));
    }

    LinearMap* matrix;
    LinearMap* preconditioner;
  };

  Product product_;
  KrylovSpace space_;
};

}  // namespace kerf::bem
