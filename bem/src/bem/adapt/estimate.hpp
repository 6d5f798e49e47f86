#pragma once

#include <vector>

#include "bem/adapt/disturbances.hpp"
#include "bem/adapt/indicators.hpp"

namespace kerf::bem {

/// One source of error.
struct ErrorTerm {
  enum class Cause {
    panels,    ///< The change between two discretisations.
    corner,    ///< The part of a singular field that the smallest panels miss.
    rounding,  ///< Double precision, as this body amplifies it.
    data,      ///< Prescribed data that no panels can follow.
  };

  Cause cause = Cause::panels;
  Difference error;
  /// Where it comes from, and the curve there.
  Complex place;
  int curve = 0;
  /// Of the field r^exponent at a corner.
  double exponent = 0;
  /// Whether the panels there are as small as they can be.
  bool is_at_limit = false;
};

/// The error of one discretisation, on the scale of the tolerance. It is an estimate and no bound.
/// The last three terms are errors that a coarser discretisation can share.
struct Estimate {
  ErrorTerm panels;
  ErrorTerm corner;
  ErrorTerm rounding;
  ErrorTerm data;
  /// What rounding does to the displacement or potential anywhere. It counts only at points that
  /// were not asked for.
  double rounding_in_values = 0;

  [[nodiscard]] double size() const;
  /// The part that no refinement lowers.
  [[nodiscard]] double floor() const;
  /// The term to blame for missing a tolerance. One that refinement cannot lower goes first.
  [[nodiscard]] const ErrorTerm& culprit(double tolerance) const;
};

/// `change` is that from a discretisation on which this one improves everywhere.
[[nodiscard]] Estimate estimate_error(const Results& results, const Request& request,
                                      const std::vector<Indicator>& indicators,
                                      const SharedErrors& shared, Difference change);

}  // namespace kerf::bem
