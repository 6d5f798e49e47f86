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
  const auto residual_of = [&](const Eigen::VectorXd& x) {
    return product_.preconditioner->apply(x.isZero(0) ? right_side
                                                      : right_side - product_.matrix->apply(x));
  };
  Iterated result{std::move(guess)};
  Eigen::VectorXd residual = residual_of(result.x);
  // The error over the residual, as far as the corrections have shown it.
  double gain = 1;
  for (int n_stalls = 0; n_stalls < 2 && result.n_iterations < max_iterations;) {
    const double before = residual.lpNorm<Eigen::Infinity>();
    if (!(before > 0)) break;
    const double scale =
        std::max(result.x.lpNorm<Eigen::Infinity>(), result.x.isZero(0) ? before : 0);
    const double reduction =
        std::clamp(aim * tolerance * scale / (gain * before), most_reduction, least_reduction);
    const KrylovSpace::Step step = space_.minimise(residual / before, reduction);
    gain = std::max(gain, step.x.lpNorm<Eigen::Infinity>());
    result.x += before * step.x;
    result.n_iterations += step.n_iterations;

    residual = residual_of(result.x);
    const double after = residual.lpNorm<Eigen::Infinity>();
    result.error = gain * after /
                   std::max(result.x.lpNorm<Eigen::Infinity>(), std::numeric_limits<double>::min());
    if (!(result.error > tolerance)) break;
    n_stalls = after < before / least_progress ? 0 : n_stalls + 1;
  }
  return result;
}

}  // namespace kerf::bem
