#include "bem/solvers/equation_solver.hpp"

#include "bem/base/assertion.hpp"
#include "bem/base/dense_lu.hpp"
#include "bem/operator/dense_assembly.hpp"
#include "bem/solvers/fast_solver.hpp"
#include "bem/solvers/method_choice.hpp"

namespace kerf::bem {

struct DenseFactors {
  std::shared_ptr<const System> system;
  double accuracy;
  DenseLu lu;
};

EquationSolver::EquationSolver(std::shared_ptr<const System> system, const SolverSettings& settings,
                               const std::shared_ptr<const DenseFactors>& kept)
    : system_(std::move(system)), settings_(settings) {
  if (kept && kept->accuracy == settings.accuracy && system_->has_matrix_of(*kept->system))
    dense_ = kept;
}

EquationSolver::~EquationSolver() = default;

SolvedUnknowns EquationSolver::solve(const RightSides& sides, const Guess& guess) {
  if (dense_ || settings_.method == Method::dense) return solve_dense(sides);
  const bool may_be_dense = settings_.method == Method::automatic && can_be_dense(system_->size());
  const bool will_be_reused = settings_.keeps_factors && system_->size() < usual_dense_size / 2;
  const auto n_sides = static_cast<int>(sides.local.cols());
  if (!may_be_dense ||
      (!will_be_reused && is_fast_cheaper(*system_, n_sides, settings_.accuracy))) {
    fast_ = std::make_unique<FastSolver>(*system_, sides, settings_.accuracy);
    SolvedUnknowns solved = fast_->solve(sides, guess, settings_.tolerance);
    if (!may_be_dense || !fast_->has_stalled()) return solved;
    fast_.reset();
  }
  return solve_dense(sides);
}

SolvedUnknowns EquationSolver::solve_dense(const RightSides& sides) {
  Eigen::MatrixXd x;
  if (dense_) {
    x = assemble_right_sides(*system_, sides, settings_.accuracy);
  } else {
    DenseSystem dense = assemble_dense(*system_, sides, settings_.accuracy);
    dense_ = std::make_shared<DenseFactors>(
        DenseFactors{system_, settings_.accuracy, DenseLu(std::move(dense.matrix))});
    ++n_factorisations_;
    x = std::move(dense.right_sides);
  }
  dense_->lu.solve_in_place(x);
  const Eigen::Index n_sides = x.cols();
  return {std::move(x), std::vector<int>(n_sides), std::vector<double>(n_sides)};
}

Eigen::MatrixXd EquationSolver::correct(Eigen::MatrixXd residuals) {
  KERF_ASSERT(dense_ || fast_);
  if (dense_) dense_->lu.solve_in_place(residuals);
  for (int k = 0; fast_ && k < residuals.cols(); ++k)
    residuals.col(k) = fast_->correct(residuals.col(k));
  return residuals;
}

std::shared_ptr<const DenseFactors> EquationSolver::factors() const {
  return settings_.keeps_factors ? dense_ : nullptr;
}

}  // namespace kerf::bem
