#include "bem/solvers/gmres.hpp"

#include <algorithm>
#include <limits>

namespace kerf::bem {
namespace {

constexpr int max_iterations = 1500;

/// The basis may take half a gigabyte. A short one stalls, and a long one costs more to
/// orthogonalise against than the product itself.
int capacity_for(int size) {
  return std::clamp(60'000'000 / size, 30, 400);
}

/// All that an error estimate needs.
constexpr double two_digits = 0.01;
/// A cycle aims this far below the tolerance, since it sees the 2-norm and not the largest entry.
constexpr double aim = 0.2;
/// It gains at least this, so that no guess is handed back with the rounding that it came with.
constexpr double least_reduction = 0.05;
/// It cannot gain more, in double precision.
constexpr double most_reduction = 1e-14;
/// Two cycles in turn that gain less than this are down to rounding, or have stalled.
constexpr double least_progress = 3;

}  // namespace

Gmres::Gmres(LinearMap& matrix, LinearMap& preconditioner, int size)
    : product_(matrix, preconditioner), space_(product_, capacity_for(size)) {}

Iterated Gmres::solve(const Eigen::VectorXd& right_side, Eigen::VectorXd guess, double tolerance) {
  Eigen::VectorXd residual = product_.preconditioner->apply(
      guess.isZero(0) ? right_side : right_side - product_.matrix->apply(guess));
  Iterated result = iterate(right_side, std::move(guess), std::move(residual), tolerance);
  least_residual_ =
      std::min(least_residual_, tolerance * result.x.lpNorm<Eigen::Infinity>() / result.gain);
  return result;
}

Eigen::VectorXd Gmres::solve_correction(const Eigen::VectorXd& right_side) {
  Eigen::VectorXd first = product_.preconditioner->apply(right_side);
  const double size = first.lpNorm<Eigen::Infinity>();
  if (size <= aim * least_residual_) return first;
  return iterate(right_side, Eigen::VectorXd::Zero(first.size()), first,
                 std::max(two_digits, least_residual_ / size))
      .x;
}

Iterated Gmres::iterate(const Eigen::VectorXd& right_side, Eigen::VectorXd guess,
                        Eigen::VectorXd residual, double tolerance) {
  Iterated result{std::move(guess)};
  for (int n_stalls = 0; n_stalls < 2 && result.n_iterations < max_iterations;) {
    const double before = residual.lpNorm<Eigen::Infinity>();
    if (!(before > 0)) break;
    const double scale =
        std::max(result.x.lpNorm<Eigen::Infinity>(), result.x.isZero(0) ? before : 0);
    const double reduction = std::clamp(aim * tolerance * scale / (result.gain * before),
                                        most_reduction, least_reduction);
    const KrylovSpace::Step step = space_.minimise(residual / before, reduction);
    result.gain = std::max(result.gain, step.x.lpNorm<Eigen::Infinity>());
    result.x += before * step.x;
    result.n_iterations += step.n_iterations;

    residual = product_.preconditioner->apply(right_side - product_.matrix->apply(result.x));
    const double after = residual.lpNorm<Eigen::Infinity>();
    result.error = result.gain * after /
                   std::max(result.x.lpNorm<Eigen::Infinity>(), std::numeric_limits<double>::min());
    if (!(result.error > tolerance)) break;
    n_stalls = after < before / least_progress ? 0 : n_stalls + 1;
  }
  return result;
}

}  // namespace kerf::bem
