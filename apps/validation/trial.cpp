#include "trial.hpp"

#include <algorithm>
#include <cmath>
#include <exception>

#include <kerf/bem/outline.hpp>

namespace kerf::validation {
namespace {

/// A tighter solve has this share of the tolerance, but no less than rounding allows.
constexpr double tighter_share = 1e-3;
constexpr double finest_tolerance = 3e-12;

/// A power of ten from 1e-3 to 1e-10. It stays for six seeds, the general family's cycle of kinds.
double tolerance_of(int seed) {
  return std::pow(10.0, -3 - seed / 6 % 8);
}

double load_at(const PotentialSide& side) {
  return std::abs(side.flux.value_or(0));
}
double load_at(const ElasticSide& side) {
  return std::abs(to_complex(side.traction.value_or(Vector{})));
}

/// The integral of |flux| or |traction| over the boundary, by the trapezoidal rule. A group with an
/// infinite total is left out, as it would make any error in the others count for nothing.
template <class Solution>
double load_integral(const Solution& solution) {
  const auto totals = answers_of(solution).totals;
  double integral = 0;
  for (const auto& curve : outline(solution).curves) {
    const auto total = totals.find(curve.name);
    if (curve.kind != CurveKind::boundary || (total != totals.end() && !total->second)) continue;
    for (std::size_t k = 1; k < curve.points.size(); ++k) {
      const double step = std::abs(to_complex(curve.points[k]) - to_complex(curve.points[k - 1]));
      integral += step * (load_at(curve.left[k - 1]) + load_at(curve.left[k])) / 2;
    }
  }
  return integral;
}

/// Gives the reference those sizes that the case leaves to a solution.
template <class Solution>
void measure_sizes(const Case& drawn, const Solution& solution, Reference& reference) {
  if (drawn.size_points.empty()) return;
  for (const auto& probe : solution.evaluate(drawn.size_points))
    reference.sizes.cover(answer_of(probe));
  if (reference.answers.totals.empty()) return;
  reference.sizes.total = std::max(reference.sizes.total, load_integral(solution));
}

template <class Problem>
void check(const Case& drawn, const Problem& problem, int n_threads, Trial& trial) {
  const auto solution = solve(problem, {trial.tolerance, drawn.probes, n_threads});
  const Answers answers = answers_of(solution);
  Reference reference = drawn.reference;
  if (drawn.source == Source::tighter_solve) {
    const double tolerance = std::max(trial.tolerance * tighter_share, finest_tolerance);
    const auto tighter = solve(problem, {tolerance, drawn.probes, n_threads});
    reference.answers = answers_of(tighter);
    reference.own_error = tighter.error_estimate();
    measure_sizes(drawn, tighter, reference);
  } else {
    measure_sizes(drawn, solution, reference);
    for (std::size_t k = 0; k < answers.probes.size() && drawn.probes_may_be_outside; ++k) {
      if (!answers.probes[k].value) reference.answers.probes[k] = {};
    }
  }
  trial.converged = solution.converged();
  trial.error_estimate = solution.error_estimate();
  trial.error = error_of(answers, reference);
  trial.reference_error = reference.own_error;
  trial.n_unknowns = solution.n_unknowns();
}

template <class Problem>
void compare_threads(const Case& drawn, const Problem& problem, ThreadTrial& trial) {
  const auto one = solve(problem, {trial.tolerance, drawn.probes, 1});
  const auto two = solve(problem, {trial.tolerance, drawn.probes, 2});
  // Both solves have the same rounded data, so the reference's own error excuses nothing.
  Reference reference{answers_of(one), drawn.reference.sizes, drawn.reference.boundary_probes};
  measure_sizes(drawn, one, reference);
  trial.converged_on_one = one.converged();
  trial.converged_on_two = two.converged();
  trial.allowed = one.converged() && two.converged() ? trial.tolerance
                                                     : one.error_estimate() + two.error_estimate();
  trial.difference = error_of(answers_of(two), reference);
}

/// Draws the problem and hands it to `run`, whose exceptions become part of the result.
template <class Result, class Run>
Result attempt(const Family& family, int seed, Run run) {
  Result result{.kind = "not drawn", .tolerance = tolerance_of(seed)};
  try {
    const Case drawn = family.draw(seed);
    result.kind = drawn.kind;
    std::visit([&](const auto& problem) { run(drawn, problem, result); }, drawn.problem);
  } catch (const std::exception& error) {
    result.exception = error.what();
  }
  return result;
}

}  // namespace

Trial run_trial(const Family& family, int seed, int n_threads) {
  return attempt<Trial>(family, seed, [&](const Case& drawn, const auto& problem, Trial& trial) {
    trial.is_independent = drawn.source == Source::independent;
    check(drawn, problem, n_threads, trial);
  });
}

ThreadTrial run_thread_trial(const Family& family, int seed) {
  return attempt<ThreadTrial>(family, seed,
                              [](const Case& drawn, const auto& problem, ThreadTrial& trial) {
                                compare_threads(drawn, problem, trial);
                              });
}

}  // namespace kerf::validation
