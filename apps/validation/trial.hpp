#pragma once

#include <string>

#include "families.hpp"

namespace kerf::validation {

/// The factor by which an unconverged result may exceed its estimate, which is no bound. A
/// converged one must meet its tolerance.
constexpr double allowed_excess = 3;

/// One random problem, solved and checked.
struct Trial {
  std::string kind;
  double tolerance = 0;
  /// The message of an exception, if there was one.
  std::string exception = {};
  bool converged = false;
  double error_estimate = 0;
  Error error = {};
  bool is_independent = false;
  /// How far the reference itself may be off. `error` is what lies beyond that.
  double reference_error = 0;
  int n_unknowns = 0;

  /// The error over what was claimed: the tolerance, or the estimate if that was not reached.
  [[nodiscard]] double excess() const {
    return error.size / (converged ? tolerance : error_estimate);
  }
  [[nodiscard]] bool is_honest() const {
    return exception.empty() && excess() <= (converged ? 1 : allowed_excess);
  }
};

/// The family and the seed fix the problem and its tolerance. 0 threads leaves them to OpenMP.
Trial run_trial(const Family& family, int seed, int n_threads = 0);

/// One random problem, solved on one thread and on two.
struct ThreadTrial {
  std::string kind;
  double tolerance = 0;
  std::string exception = {};
  bool converged_on_one = false;
  bool converged_on_two = false;
  /// The tolerance, or the sum of the two estimates if it was not reached.
  double allowed = 0;
  Error difference = {};

  [[nodiscard]] bool agrees() const {
    return exception.empty() && converged_on_one == converged_on_two && difference.size <= allowed;
  }
};

ThreadTrial run_thread_trial(const Family& family, int seed);

}  // namespace kerf::validation
