#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <kerf/bem/problem.hpp>
#include <kerf/bem/results.hpp>

namespace kerf {

namespace bem {
class Analysis;
class Outcome;
}  // namespace bem

/// Where a solve makes the fields accurate.
enum class Coverage {
  probes,      ///< At the probes. This is the cheapest.
  everywhere,  ///< Also along all curves, and so throughout the domain, short of singular points.
};

/// How the linear systems are solved.
enum class Method {
  automatic,  ///< Whichever should be faster.
  dense,      ///< LU factors of the whole matrix.
  fast,       ///< GMRES with the fast multipole method.
};

/// One discretisation on the way to the tolerance.
struct Round {
  int n_unknowns = 0;
  /// How far its results are from those of the round before, on the scale of the tolerance. Empty
  /// for the first round.
  std::optional<double> change;
  /// Of GMRES. 0 for the dense method.
  int n_iterations = 0;
};

/// What a solve must reach, and what it may use.
struct SolveOptions {
  /// The relative error to aim at in K, the boundary totals and the values at `probes`.
  double tolerance = 1e-6;
  /// Points at which the fields must meet the tolerance.
  std::vector<Point> probes = {};
  /// The most threads to use. 0 leaves the choice to OpenMP.
  int n_threads = 0;
  Coverage coverage = Coverage::probes;
  Method method = Method::automatic;
  /// Called after each round, on the thread that called solve().
  std::function<void(const Round&)> on_progress = {};
};

/// What potential and elastic solutions have in common. A solution is cheap to copy, does not
/// refer to its problem, and is safe to use from several threads.
class Solution {
 public:
  /// Whether error_estimate() meets the tolerance. If not, this is the best result that was found.
  [[nodiscard]] bool converged() const;
  /// On the scale of the tolerance. It is the largest of the change between two discretisations and
  /// the errors from singular corners, rounding and abrupt data: an estimate, and no bound.
  [[nodiscard]] double error_estimate() const;
  [[nodiscard]] int n_unknowns() const;
  /// The method that gave this result: dense or fast.
  [[nodiscard]] Method method() const;
  [[nodiscard]] std::vector<Round> history() const;
  [[nodiscard]] std::vector<std::string> warnings() const;
  /// Those that it was solved with, but for `on_progress`, which is empty.
  [[nodiscard]] SolveOptions options() const;

  /// \cond INTERNAL
  [[nodiscard]] const bem::Outcome& outcome() const { return *outcome_; }
  explicit Solution(std::shared_ptr<const bem::Outcome> outcome);
  /// \endcond

 private:
  std::shared_ptr<const bem::Outcome> outcome_;
};

/// The results of a PotentialProblem.
class PotentialSolution : public Solution {
 public:
  using Solution::Solution;

  [[nodiscard]] std::vector<PotentialTip> tips() const;
  [[nodiscard]] std::vector<PotentialBoundary> boundaries() const;
  [[nodiscard]] std::vector<CrackProfile<PotentialJump>> cracks() const;
  /// The fields at SolveOptions::probes, in their order.
  [[nodiscard]] std::vector<PotentialProbe> probes() const;
  /// The fields anywhere. Unless the solve had Coverage::everywhere, mind their error_estimate.
  [[nodiscard]] std::vector<PotentialProbe> evaluate(const std::vector<Point>& points) const;
  /// The constant C of the far field. Empty for an interior problem.
  [[nodiscard]] std::optional<double> remote_constant() const;
};

/// The results of an ElasticProblem.
class ElasticSolution : public Solution {
 public:
  using Solution::Solution;

  [[nodiscard]] std::vector<ElasticTip> tips() const;
  [[nodiscard]] std::vector<ElasticBoundary> boundaries() const;
  [[nodiscard]] std::vector<CrackProfile<ElasticJump>> cracks() const;
  /// The stretches of each crack that has friction, in the order of cracks() and of their points.
  [[nodiscard]] std::vector<ContactStretch> contact() const;
  /// The fields at SolveOptions::probes, in their order.
  [[nodiscard]] std::vector<ElasticProbe> probes() const;
  /// The fields anywhere. Unless the solve had Coverage::everywhere, mind their error_estimate.
  [[nodiscard]] std::vector<ElasticProbe> evaluate(const std::vector<Point>& points) const;
};

/// Refines until the tolerance is met or found to be out of reach: check Solution::converged().
/// Throws InputError if the problem is ill-posed or too large for the machine.
/// @{
[[nodiscard]] PotentialSolution solve(const PotentialProblem& problem,
                                      const SolveOptions& options = {});
[[nodiscard]] ElasticSolution solve(const ElasticProblem& problem,
                                    const SolveOptions& options = {});
/// @}

/// Solves one load case after another. If a problem has the geometry, materials and kinds of
/// condition of the one before, it is first tried on the same panels with the same LU factors, and
/// refined further only if that misses the tolerance. The solver holds the factors.
class Solver {
 public:
  explicit Solver(SolveOptions options = {}) : options_(std::move(options)) {}

  [[nodiscard]] PotentialSolution solve(const PotentialProblem& problem);
  [[nodiscard]] ElasticSolution solve(const ElasticProblem& problem);

  /// The dense matrices that have been factorised so far.
  [[nodiscard]] int n_factorisations() const { return n_factorisations_; }

 private:
  std::shared_ptr<const bem::Outcome> run(const Problem& problem);

  SolveOptions options_;
  std::shared_ptr<const bem::Analysis> last_;
  int n_factorisations_ = 0;
};

}  // namespace kerf
