#pragma once

#include <optional>

#include <kerf/bem/growth.hpp>

namespace kerf::bem {

/// The speed of a tip against its K_eq under the full load: Paris' law, or else in proportion to K.
///
/// Time is the law's own, in which a tip at the reference K has the speed 1. That keeps K^m within
/// the range of a double in any units.
class RateLaw {
 public:
  /// The threshold is that of the options, but no less than `least_threshold`, which is positive.
  RateLaw(const GrowthOptions& growth, double reference, double least_threshold);

  /// da/dt, continued smoothly below the threshold. Whether a tip moves at all is up to the events.
  [[nodiscard]] double rate(double intensity) const;
  /// The K_eq below which a tip rests.
  [[nodiscard]] double threshold() const { return threshold_; }
  /// d ln(rate) / d ln(K), by which an error in K is magnified in the life.
  [[nodiscard]] double exponent() const { return paris_ ? paris_->m : 1; }
  [[nodiscard]] bool counts_cycles() const { return paris_.has_value(); }
  [[nodiscard]] std::optional<double> cycles(double time) const;

 private:
  std::optional<ParisLaw> paris_;
  /// delta K over K.
  double range_factor_;
  double threshold_;
  double reference_;
};

}  // namespace kerf::bem
