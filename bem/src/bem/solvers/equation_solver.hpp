#pragma once

#include <memory>
#include <optional>

#include "bem/operator/right_sides.hpp"
#include "bem/solvers/settings.hpp"
#include "bem/solvers/solved_unknowns.hpp"

namespace kerf::bem {

struct DenseFactors;
class FastSolver;

/// Solves the equations of one System, by the dense method or the fast one.
class EquationSolver {
 public:
  /// Uses the `kept` factors, if any, where that is the cheapest way.
  EquationSolver(std::shared_ptr<const System> system, const SolverSettings& settings,
                 const std::shared_ptr<const DenseFactors>& kept);
  ~EquationSolver();

  /// The results are not finite if the matrix is singular.
  SolvedUnknowns solve(const RightSides& sides, const Guess& guess);
  /// After solve(): the solutions for small additions to the right side, to two digits or better.
  [[nodiscard]] Eigen::MatrixXd correct(Eigen::MatrixXd residuals);

  /// After solve().
  [[nodiscard]] Method method() const { return fast_ ? Method::fast : Method::dense; }
  /// For the next solver. May be null.
  [[nodiscard]] std::shared_ptr<const DenseFactors> factors() const { return dense_; }
  /// Borders on kept factors do not count.
  [[nodiscard]] int n_factorisations() const { return n_factorisations_; }

 private:
  [[nodiscard]] bool may_be_dense() const;
  /// As Reuse::cost(). It is 0 if there is no other method, and infinite if this one is ruled out.
  [[nodiscard]] double cost_of_fast(int n_sides) const;
  /// Empty if the factors are null, or have borders that lose too many digits.
  std::optional<SolvedUnknowns> solve_with(std::shared_ptr<const DenseFactors> factors,
                                           const RightSides& sides);

  std::shared_ptr<const System> system_;
  SolverSettings settings_;
  std::shared_ptr<const DenseFactors> kept_;
  std::shared_ptr<const DenseFactors> dense_;
  std::unique_ptr<FastSolver> fast_;
  int n_factorisations_ = 0;
};

}  // namespace kerf::bem
