#pragma once

#include <memory>
#include <span>
#include <vector>

#include "bem/space/densities.hpp"
#include "bem/space/node_law.hpp"

namespace kerf::bem {

struct SolverSettings {
  /// Of the panel integrals.
  double accuracy;
  Method method = Method::dense;
  /// Of GMRES, relative to the largest unknown.
  double tolerance = 1e-13;
  /// The share of the stress by which a node may break the law of contact.
  double contact_slack = 1e-10;
  /// Whether later load cases will use the factors, which speaks for the dense method.
  bool keeps_factors = false;
};

/// A load case to solve for.
struct Job {
  std::shared_ptr<const Loading> loading;
  /// Its solution on other panels or under other laws, from which an iteration can start.
  const Densities* earlier = nullptr;
};

struct System;
struct RightSides;
/// The LU factors of a System. They are immutable, and may outlive their solver.
struct DenseFactors;

/// The operator of one discretisation under one set of node laws, with its factors or its
/// preconditioner.
class SystemSolver {
 public:
  /// Uses the `kept` factors if they are those of the same matrix.
  SystemSolver(std::shared_ptr<const Discretisation> mesh, std::vector<NodeLaw> laws,
               const SolverSettings& settings,
               const std::shared_ptr<const DenseFactors>& kept = nullptr);
  ~SystemSolver();

  /// Solves for all the jobs with one assembly. The results are not finite if the matrix is
  /// singular.
  std::vector<Densities> solve(std::span<const Job> jobs);

  /// After solve(): what an error in the equations adds to any solution, to two digits or so.
  [[nodiscard]] std::vector<Layers> respond(std::span<const Residual> residuals);

  /// Null unless the dense method was used.
  [[nodiscard]] const std::shared_ptr<const DenseFactors>& factors() const { return dense_; }
  [[nodiscard]] int n_factorisations() const { return n_factorisations_; }

 private:
  struct Iterative;

  std::vector<Densities> solve_dense(std::span<const Job> jobs, const RightSides& sides);
  std::vector<Densities> solve_fast(std::span<const Job> jobs, const RightSides& sides);

  std::shared_ptr<const System> system_;
  SolverSettings settings_;
  std::shared_ptr<const DenseFactors> dense_;
  std::unique_ptr<Iterative> fast_;
  int n_factorisations_ = 0;
};

}  // namespace kerf::bem
