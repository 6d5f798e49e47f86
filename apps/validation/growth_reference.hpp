#pragma once

#include <array>
#include <vector>

#include <kerf/bem/growth.hpp>

// The growth of a straight crack in an infinite plane, by its weight function. It shares no code
// with the solver.

namespace kerf::validation {

/// A pressure on the faces where |x - center| < half_width: constant, or a bump (1 - t^2)^4.
struct Band {
  double center;
  double half_width;
  double pressure;
  bool is_smooth = false;

  [[nodiscard]] double at(double x) const;
};

/// A crack on the x axis under the remote tension 1 and bands of pressure.
struct BandedCrack {
  /// The left tip and the right one.
  std::array<double, 2> tips;
  std::vector<Band> bands;

  [[nodiscard]] double pressure(double x) const;
  /// At the left and the right tip. With the centre c and the half length a,
  /// K = sqrt(a / pi) times the integral of (1 + p(c + a sin u)) (1 -+ sin u) over |u| < pi / 2.
  [[nodiscard]] std::array<double, 2> intensities() const;
};

struct ReferenceGrowth {
  GrowthStop stop;
  double cycles;
  std::array<double, 2> tips;
};

/// Follows Paris' law to the toughness or the threshold of the options, which must give both, by
/// the midpoint rule in steps of at most this length. A tip at the threshold stops and starts.
ReferenceGrowth grow_by_weight_function(BandedCrack crack, const GrowthOptions& options,
                                        double step);

}  // namespace kerf::validation
