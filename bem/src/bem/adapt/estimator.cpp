#include "bem/adapt/estimator.hpp"

#include <algorithm>

#include "bem/solvers/polish.hpp"

namespace kerf::bem {

void Estimator::add(Densities densities) {
  std::vector<Roughness> roughness = measure_roughness(densities);
  const std::shared_ptr<const Results> previous = std::exchange(
      current_, std::make_shared<Results>(std::move(densities), std::move(roughness), *request_));
  findings_ = findings_of(*current_, *request_,
                          previous ? compare(*current_, *previous, *request_).size : infinity);
}

Check Estimator::check(SystemSolver& solver, double contact_slack) {
  auto samples = std::make_shared<const ErrorSamples>(
      sample_errors(*current_, findings_, request_->tolerance, solver));
  Estimate estimate = estimate_error(*current_, *request_, findings_, *samples, contact_slack);
  if (current_->densities.doubts.empty()) {
    amplification_ = estimate.amplification;
    unpolished_rounding_ = estimate.rounding.error.size;
  } else {
    estimate.quadrature = 0;
    estimate.rounding.error.size =
        std::max(estimate.rounding.error.size, rounding_after_polish(unpolished_rounding_));
  }
  floor_ = estimate.floor();
  const Check found{estimate.size(),
                    floor_,
                    estimate.panels.error.size,
                    estimate.corner.error.size,
                    best_.results ? best_.estimate.size() : infinity,
                    estimate.rounding.error.size};
  if (!best_.results || found.error < found.best_before || found.error <= request_->tolerance) {
    best_ = {current_, std::move(samples), std::move(estimate)};
  }
  return found;
}

}  // namespace kerf::bem
