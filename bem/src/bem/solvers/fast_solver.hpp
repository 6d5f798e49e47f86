#pragma once

#include "bem/operator/fast_operator.hpp"
#include "bem/solvers/gmres.hpp"
#include "bem/solvers/preconditioner.hpp"
#include "bem/solvers/solved_unknowns.hpp"

namespace kerf::bem {

/// GMRES on the multipole operator. It points to its system.
class FastSolver {
 public:
  FastSolver(const System& system, const RightSides& sides, double accuracy);

  /// The sides are those that it was made with.
  SolvedUnknowns solve(const RightSides& sides, const Guess& guess, double tolerance);
  /// After solve(): the solution for a small addition to the right side, to one digit or better.
  [[nodiscard]] Eigen::VectorXd correct(const Eigen::VectorXd& residual);
  /// Whether a solve has ended far short of its tolerance, or may have without a sign.
  [[nodiscard]] bool has_stalled() const {
    return has_stalled_ || preconditioner_.may_hide_modes();
  }

 private:
  const System* system_;
  FastOperator matrix_;
  Preconditioner preconditioner_;
  Gmres gmres_;
  bool has_stalled_ = false;
};

}  // namespace kerf::bem
