#pragma once

#include <memory>

#include "bem/operator/right_sides.hpp"
#include "bem/solvers/settings.hpp"
#include "bem/solvers/solved_unknowns.hpp"

namespace kerf::bem {

/// The LU factors of a System. They are immutable, and may outlive their solver.
struct DenseFactors;
class FastSolver;

/// Solves the equations of one System, by the dense method or the fast one.
class EquationSolver {
 public:
  /// Uses the `kept` factors, if any, where they are those of the same matrix.
  EquationSolver(std::shared_ptr<const System> system, const SolverSettings& settings,
                 const std::shared_ptr<const DenseFactors>& kept);
  ~EquationSolver();

  /// The results are not finite if the matrix is singular.
  SolvedUnknowns solve(const RightSides& sides, const Guess& guess);
  /// After solve(): the solutions for small additions to the right side, to two digits or better.
  [[nodiscard]] Eigen::MatrixXd correct(Eigen::MatrixXd residuals);

  /// After solve().
  [[nodiscard]] Method method() const { return fast_ ? Method::fast : Method::dense; }
  /// What is worth handing to the next solver. May be null.
  [[nodiscard]] std::shared_ptr<const DenseFactors> factors() const;
  [[nodiscard]] int n_factorisations() const { return n_factorisations_; }

 private:
  SolvedUnknowns solve_dense(const RightSides& sides);

  std::shared_ptr<const System> system_;
  SolverSettings settings_;
  std::shared_ptr<const DenseFactors> dense_;
  std::unique_ptr<FastSolver> fast_;
  int n_factorisations_ = 0;
};

}  // namespace kerf::bem
