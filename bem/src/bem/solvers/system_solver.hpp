#pragma once

#include <Eigen/Core>
#include <memory>
#include <span>
#include <vector>

#include "bem/solvers/settings.hpp"
#include "bem/space/densities.hpp"
#include "bem/space/node_law.hpp"

namespace kerf::bem {

/// A load case to solve for.
struct Job {
  std::shared_ptr<const Loading> loading;
  /// Its solution on other panels or under other laws, from which an iteration can start.
  const Densities* earlier = nullptr;
};

struct System;
struct DenseFactors;
struct KeptCorners;
class Compression;
class EquationSolver;
class Limits;

/// The work that one solve leaves to the next. It is immutable, and serves whatever part of a later
/// system is the same.
struct Kept {
  std::shared_ptr<const DenseFactors> factors = {};
  std::shared_ptr<const KeptCorners> corners = {};
  std::shared_ptr<const Limits> limits = {};
};

/// The operator of one discretisation under one set of node laws, with its factors or its
/// preconditioner.
class SystemSolver {
 public:
  SystemSolver(std::shared_ptr<const Discretisation> mesh, std::vector<NodeLaw> laws,
               const SolverSettings& settings, const Kept& kept = {});
  ~SystemSolver();

  /// Solves for all the jobs with one assembly. The results are not finite if the matrix is
  /// singular.
  std::vector<Densities> solve(std::span<const Job> jobs);

  /// After solve(): what an error in the equations adds to any solution, to two digits or so.
  [[nodiscard]] std::vector<Layers> respond(std::span<const Residual> residuals);

  /// After solve(): what the limits inside the cores may miss of a solution. Empty if there is
  /// none.
  [[nodiscard]] std::vector<Layers> limit_errors(const Layers& solution);

  /// That of the graded panels.
  [[nodiscard]] const System& system() const { return *system_; }
  [[nodiscard]] Kept kept() const;
  [[nodiscard]] int n_factorisations() const;

 private:
  [[nodiscard]] Eigen::MatrixXd correct(Eigen::MatrixXd residuals);

  std::shared_ptr<const System> system_;
  SolverSettings settings_;
  std::shared_ptr<const Limits> limits_;
  std::unique_ptr<Compression> compression_;
  std::unique_ptr<EquationSolver> equations_;
};

}  // namespace kerf::bem
