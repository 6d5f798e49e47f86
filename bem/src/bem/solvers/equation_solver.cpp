#include "bem/solvers/equation_solver.hpp"

#include "bem/base/assertion.hpp"
#include "bem/operator/dense_assembly.hpp"
#include "bem/solvers/dense_factors.hpp"
#include "bem/solvers/fast_solver.hpp"
#include "bem/solvers/method_choice.hpp"

namespace kerf::bem {
namespace {

SolvedUnknowns solved_directly(Eigen::MatrixXd x) {
  const Eigen::Index n_sides = x.cols();
  return {std::move(x), std::vector<int>(n_sides), std::vector<double>(n_sides)};
}

}  // namespace

EquationSolver::EquationSolver(std::shared_ptr<const System> system, const SolverSettings& settings,
                               const std::shared_ptr<const DenseFactors>& kept)
    : system_(std::move(system)), settings_(settings), kept_(kept) {}

EquationSolver::~EquationSolver() = default;

double EquationSolver::cost_of_fast(int n_sides) const {
  if (settings_.method == Method::dense) return infinity;
  if (!may_be_dense()) return 0;
  // A body that needs polishing amplifies the error of the series too, and stalls the iteration.
  if (settings_.polishes) return infinity;
  if (settings_.keeps_factors && system_->size() < usual_dense_size / 2) return infinity;
  return fast_over_dense(*system_, n_sides, settings_.accuracy);
}

bool EquationSolver::may_be_dense() const {
  return settings_.method == Method::dense ||
         (settings_.method == Method::automatic && can_be_dense(system_->size()));
}

SolvedUnknowns EquationSolver::solve(const RightSides& sides, const Guess& guess) {
  const double fast_cost = cost_of_fast(static_cast<int>(sides.local.cols()));
  Reuse reuse(system_, settings_.accuracy,
              settings_.method == Method::fast ? nullptr : std::move(kept_));
  if (reuse.cost() == 0 || (reuse.cost() <= fast_cost && reuse.is_worth(reuse.cost()))) {
    if (auto solved = solve_with(reuse.bordered(), sides)) return std::move(*solved);
  }
  reuse.let_go();
  if (!may_be_dense() || reuse.is_worth(fast_cost)) {
    fast_ = std::make_unique<FastSolver>(*system_, sides, settings_.accuracy);
    SolvedUnknowns solved = fast_->solve(sides, guess, settings_.tolerance);
    dense_ = reuse.without_factors(fast_cost);
    if (!may_be_dense() || !fast_->has_stalled()) return solved;
    fast_.reset();
  }
  ++n_factorisations_;
  if (!settings_.keeps_factors) {
    if (auto solved = solve_with(reuse.fresh_around_core(), sides)) return std::move(*solved);
    reuse.let_go();
  }
  DenseSystem dense = assemble_dense(*system_, sides, settings_.accuracy);
  dense_ = reuse.fresh(std::move(dense.matrix));
  dense_->lu->solve_in_place(dense.right_sides);
  return solved_directly(std::move(dense.right_sides));
}

std::optional<SolvedUnknowns> EquationSolver::solve_with(
    std::shared_ptr<const DenseFactors> factors, const RightSides& sides) {
  if (!factors) return std::nullopt;
  Eigen::MatrixXd x = assemble_right_sides(*system_, sides, settings_.accuracy);
  if (!factors->lu->solve_stably(x)) return std::nullopt;
  dense_ = std::move(factors);
  return solved_directly(std::move(x));
}

Eigen::MatrixXd EquationSolver::correct(Eigen::MatrixXd residuals) {
  KERF_ASSERT(dense_ || fast_);
  if (!fast_) dense_->lu->solve_in_place(residuals);
  for (int k = 0; fast_ && k < residuals.cols(); ++k)
    residuals.col(k) = fast_->correct(residuals.col(k));
  return residuals;
}

}  // namespace kerf::bem
