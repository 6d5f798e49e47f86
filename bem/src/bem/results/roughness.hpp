#pragma once

#include <algorithm>
#include <vector>

#include "bem/space/densities.hpp"

namespace kerf::bem {

/// What an element's Legendre coefficients say of the part that it does not resolve.
struct Roughness {
  /// The size of the first missing mode, in the units of w. 0 if it is lost in rounding.
  double tail = 0;
  /// The factor by which the coefficients fall with each degree.
  double decay = 0;
  /// How the upper modes add up at the start and at the end, which shows where the trouble is.
  std::array<double, 2> at_end = {0, 0};
  /// The error to expect in a derivative at the element's ends.
  double slope_error = 0;
  /// As least_decays().
  double least_decay = 0;

  /// Of the parts of a field, those that fall slowly come to the fore at higher degrees. A fall
  /// that is steeper than this is not counted on to last.
  static constexpr double steepest_decay = 0.15;

  /// The factor between the last two coefficients, if neither is small by chance.
  [[nodiscard]] double last_decay() const { return std::max(decay, least_decay); }
  /// The factor to expect of the coefficients to come.
  [[nodiscard]] double coming_decay() const { return std::max(last_decay(), steepest_decay); }
};

/// For each region, the size of the largest terms in its equations for w. Their rounding is in
/// all of its w.
std::vector<double> largest_terms(const Densities& densities);

/// One for each element.
std::vector<Roughness> measure_roughness(const Densities& densities);

}  // namespace kerf::bem
