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
      preconditioner_(system, make_blocks(system, matrix_.neighbours()), accuracy),
      gmres_(matrix_, preconditioner_, system.size()) {}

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
  // An unbounded plane holds each of its curves in place, so the blocks have all the weak modes. A
  // body of its own may bend or hinge as a whole, which only the iteration finds.
  const bool is_plane = system_->structure().exterior && system_->structure().regions.size() == 1;
  return is_plane || has_stalled_ ? preconditioner_.apply(residual)
                                  : gmres_.solve_correction(residual);
}

}  // namespace kerf::bem
