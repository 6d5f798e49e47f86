#pragma once

#include <optional>
#include <string>

#include <kerf/bem/growth.hpp>

namespace kerf::validation {

/// One random problem, grown to its end with a long and with a short increment.
struct GrowthTrial {
  std::string kind;
  /// That of the run with the long increment.
  GrowthStop stop = GrowthStop::steps;
  /// Whether both runs, and the reference if there is one, stop for the same reason.
  bool has_one_stop = false;
  bool converged = false;
  /// Relative: the larger error of the two lives if there is a reference, or else their difference.
  /// Without Paris' law the length of the cracks stands for the life.
  double life_error = 0;
  /// In a symmetric problem, the largest distance of a path's end from its twin's image, over the
  /// length of the first crack.
  std::optional<double> asymmetry = {};
  /// The last warning of a run that did not converge.
  std::string complaint = {};
  /// Of the two runs together.
  int n_solves = 0;

  /// Whether the life is within 0.1%, the symmetry as good, and all else as it should be.
  [[nodiscard]] bool passes() const {
    return has_one_stop && converged && life_error <= 1e-3 && asymmetry.value_or(0) <= 1e-3;
  }
};

/// The seed fixes the problem, its units and its place. Consecutive seeds take the kinds in turn.
GrowthTrial run_growth_trial(int seed);

}  // namespace kerf::validation
