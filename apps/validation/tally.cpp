#include "tally.hpp"

#include <algorithm>
#include <cstdio>

namespace kerf::validation {

void Tally::add(const Trial& trial, double seconds) {
  const bool is_coarse = trial.reference_error > trial.tolerance;
  sizes_.insert(std::ranges::upper_bound(sizes_, trial.n_unknowns), trial.n_unknowns);
  seconds_ += seconds;
  n_independent_ += trial.is_independent ? 1 : 0;
  n_coarse_ += is_coarse ? 1 : 0;
  n_converged_ += trial.converged ? 1 : 0;
  n_excused_ += !trial.converged && is_coarse && trial.is_independent ? 1 : 0;
  n_failures_ += trial.is_honest() ? 0 : 1;
  if (!trial.exception.empty()) return;
  // Below this an error is that of rounding in the results and in their comparison.
  constexpr double least_error = 1e-13;
  if (trial.error.size > std::max(least_error, trial.reference_error)) {
    const double ratio = trial.error_estimate / trial.error.size;
    overestimates_.insert(std::ranges::upper_bound(overestimates_, ratio), ratio);
  }
  double& worst = trial.converged ? worst_converged_ : worst_unconverged_;
  worst = std::max(worst, trial.excess());
}

double Tally::converged_share() const {
  return n_excused_ == n_problems() ? 1 : 1.0 * n_converged_ / (n_problems() - n_excused_);
}

double Tally::median_overestimate() const {
  return overestimates_.empty() ? 0 : overestimates_[overestimates_.size() / 2];
}

void Tally::print_header(const std::string& label) {
  std::printf(
      "| %s | Problems | Independent | Coarse reference | Converged | Worst error / tolerance "
      "| Worst error / estimate, unconverged | Median estimate / error | Failures | Median "
      "unknowns | Seconds |\n"
      "|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|\n",
      label.c_str());
}

void Tally::print(const std::string& label) const {
  std::printf("| %s | %d | %.0f%% | %d | %d | %.2g | %.2g | %.0f | %d | %d | %.0f |\n",
              label.c_str(), n_problems(), 100 * independent_share(), n_coarse_, n_converged_,
              worst_converged_, worst_unconverged_, median_overestimate(), n_failures_,
              sizes_[sizes_.size() / 2], seconds_);
}

}  // namespace kerf::validation
