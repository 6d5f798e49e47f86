#pragma once

#include <string>
#include <vector>

#include "trial.hpp"

namespace kerf::validation {

/// A row of the sweep's tables.
class Tally {
 public:
  void add(const Trial& trial, double seconds);

  [[nodiscard]] int n_failures() const { return n_failures_; }
  [[nodiscard]] double independent_share() const { return 1.0 * n_independent_ / n_problems(); }
  /// Among the problems whose data, once rounded, still fix the answer to the tolerance.
  [[nodiscard]] double converged_share() const;
  /// Of the estimate over the error, where that stands clear of rounding and of the reference's
  /// own. 0 if it never does.
  [[nodiscard]] double median_overestimate() const;

  /// These print Markdown to standard output.
  /// @{
  static void print_header(const std::string& label);
  void print(const std::string& label) const;
  /// @}

 private:
  [[nodiscard]] int n_problems() const { return static_cast<int>(sizes_.size()); }

  int n_independent_ = 0;
  /// Those whose reference is less accurate than the tolerance.
  int n_coarse_ = 0;
  int n_converged_ = 0;
  /// Those that did not converge because their data do not allow it.
  int n_excused_ = 0;
  int n_failures_ = 0;
  double worst_converged_ = 0;
  double worst_unconverged_ = 0;
  double seconds_ = 0;
  /// Both are sorted.
  std::vector<int> sizes_;
  std::vector<double> overestimates_;
};

}  // namespace kerf::validation
