#include "bem/adapt/estimator.hpp"

#include <algorithm>

#include "bem/base/assertion.hpp"

namespace kerf::bem {
namespace {

/// Whether nothing but rounding can set two solutions apart: they have the same quadrature, and the
/// coarser already resolves its densities to the last digit.
bool differ_by_rounding(const Results& fine, const Results& coarse) {
  return fine.densities.accuracy == coarse.densities.accuracy &&
         std::ranges::all_of(coarse.roughness, [](const Roughness& r) { return r.tail == 0; });
}

}  // namespace

void Estimator::add(std::shared_ptr<const Results> results) {
  previous_ = std::exchange(current_, std::move(results));
  if (previous_) change_ = compare(*current_, *previous_, *request_);
  findings_ = findings_of(*current_, *request_, change_.size);
}

Check Estimator::check(const SharedErrors& shared) {
  KERF_ASSERT(previous_ &&
              previous_->densities.mesh->n_nodes() < current_->densities.mesh->n_nodes());
  Estimate estimate = estimate_error(*current_, *request_, findings_.indicators, shared, change_);
  if (differ_by_rounding(*current_, *previous_) && change_.size > estimate.rounding.error.size)
    estimate.rounding.error = change_;
  // Each check takes only one sample of what rounding does to this body.
  if (estimate.rounding.error.size > rounding_.error.size) rounding_ = estimate.rounding;
  if (rounding_.error.size > 0) estimate.rounding = rounding_;
  floor_ = estimate.floor();

  Check found{estimate.size(), floor_, estimate.corner.error.size};
  if (best_.fine) {
    if (found.error > request_->tolerance) revise_best(estimate);
    found.best_before = best_.estimate.size();
  }
  if (!best_.fine || found.error < found.best_before) best_ = {previous_, current_, estimate};
  return found;
}

/// A finer solution shows the error of the best so far, but for its own rounding.
void Estimator::revise_best(const Estimate& latest) {
  Difference apart = compare(*current_, *best_.fine, *request_);
  apart.size -= latest.floor();
  Difference& error = best_.estimate.panels.error;
  if (apart.what != unsolved_equations && apart.size > error.size && apart.size < infinity)
    error = apart;
}

}  // namespace kerf::bem
