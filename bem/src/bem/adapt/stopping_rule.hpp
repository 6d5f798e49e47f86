#pragma once

#include <span>
#include <vector>

#include "bem/adapt/progress.hpp"

namespace kerf::bem {

/// Says when to check, and when to stop. It sees only numbers.
///
/// Its principle is that a round must be able to gain something. Refinement ends when each load
/// case meets the tolerance, is down to an error that no refinement lowers, or has stopped gaining.
class StoppingRule {
 public:
  StoppingRule(double tolerance, int n_cases) : tolerance_(tolerance), n_stalls_(n_cases) {}

  /// Takes each round but the last. Returns whether a check should follow, rather than a
  /// refinement.
  bool should_check(const Progress& round);
  /// Takes a check of every load case. Returns whether to stop.
  bool should_stop(std::span<const Check> checks);

 private:
  double tolerance_;
  /// Of every round, and of every round but the first.
  std::vector<double> worsts_;
  std::vector<double> changes_;
  /// By load case: the checks in turn that have gained little.
  std::vector<int> n_stalls_;
  int n_unchecked_ = 0;
  /// Whether the next check is the last, whatever it finds.
  bool is_spent_ = false;
};

}  // namespace kerf::bem
