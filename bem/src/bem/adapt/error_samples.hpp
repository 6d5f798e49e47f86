#pragma once

#include <span>
#include <vector>

#include "bem/adapt/findings.hpp"
#include "bem/results/results.hpp"
#include "bem/solvers/system_solver.hpp"

namespace kerf::bem {

/// Errors that a solution may have, as densities under no load. Each source of error is put into
/// the equations as a residual and solved for, which shows what this body makes of it. The size of
/// a source is known better than its signs, so it is sampled with several.
struct ErrorSamples {
  /// The missing modes with the signs that they continue: those of the panels at singular corners,
  /// and those of the others. Then all of them with random signs, then rounding, and last what
  /// the limits at point contacts miss.
  std::vector<Densities> all;
  int n_rounding = 0;
  int n_of_limits = 0;

  static constexpr int at_corners = 0;
  static constexpr int elsewhere = 1;
  [[nodiscard]] int first_rounding() const { return count_of(all) - n_rounding - n_of_limits; }
  /// The likeliest error: the sum of the first two, of one of rounding, and of the limits'.
  [[nodiscard]] Densities likeliest() const;
};

/// The solver is the one that gave the results.
[[nodiscard]] ErrorSamples sample_errors(const Results& results, const Findings& findings,
                                         double tolerance, SystemSolver& solver);

}  // namespace kerf::bem
