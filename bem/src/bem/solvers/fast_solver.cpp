#include "bem/solvers/fast_solver.hpp"

#include <algorithm>

namespace kerf::bem {
namespace {

/// GMRES has stalled if it misses its tolerance by this factor, and is not down to rounding.
constexpr double stall_factor = 100;
constexpr double rounding_of_gmres = 1e-11;

}  // namespace

FastSolver::FastSolver(const System& system, const RightSides& sides, double accuracy)
    : system_(&system),
      matrix_(system, sides, accuracy),
      preconditioner_(system, matrix_.near(), accuracy),
      // With one block, a cycle is too short to repay the residual after it.
      gmres_(matrix_, preconditioner_, system.size(),
             preconditioner_.n_blocks() > 1 ? &matrix_.draft() : nullptr) {}

SolvedUnknowns FastSolver::solve(const RightSides& sides, const Guess& guess, double tolerance) {
  SolvedUnknowns solved{Eigen::MatrixXd(system_->size(), sides.local.cols()), {}, {}};
  for (int k = 0; k < solved.x.cols(); ++k) {
    const Iterated result = gmres_.solve(matrix_.right_side(sides, k), guess(k), tolerance);
    has_stalled_ |= !(result.error <= std::max(stall_factor * tolerance, rounding_of_gmres));
    solved.x.col(k) = result.x;
    solved.n_iterations.push_back(result.n_iterations);
    solved.errors.push_back(result.error);
  }
  return solved;
}

Eigen::VectorXd FastSolver::correct(const Eigen::VectorXd& residual) {
  return has_stalled_ ? preconditioner_.apply(residual) : gmres_.solve_correction(residual);
}

}  // namespace kerf::bem
