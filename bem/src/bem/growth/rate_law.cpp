#include "bem/growth/rate_law.hpp"

#include <algorithm>
#include <cmath>

namespace kerf::bem {

RateLaw::RateLaw(const GrowthOptions& growth, double reference, double least_threshold)
    : paris_(growth.paris),
      range_factor_(1 - std::max(growth.load_ratio, 0.0)),
      threshold_(std::max(growth.threshold / range_factor_, least_threshold)),
      reference_(std::max(reference, threshold_)) {}

double RateLaw::rate(double intensity) const {
  // A trial stride may overshoot to where K is negative, and must still take a finite time.
  return std::pow(std::max(intensity, threshold_ / 2) / reference_, exponent());
}

std::optional<double> RateLaw::cycles(double time) const {
  if (!paris_) return std::nullopt;
  if (time == 0) return 0;
  return time / paris_->C / std::pow(range_factor_ * reference_, paris_->m);
}

}  // namespace kerf::bem
