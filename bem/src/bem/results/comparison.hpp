#pragma once

#include <string>

#include "bem/results/results.hpp"

namespace kerf::bem {

/// The largest difference between two sets of results, on the scale of the tolerance.
struct Difference {
  double size = 0;
  /// The result that has it, such as "K at (0.5, 0)".
  std::string what;
};

/// Difference::what where GMRES or the search for the contact zones has stalled.
constexpr const char* unsolved_equations = "the equations";

Difference compare(const Results& fine, const Results& coarse, const Request& request);

/// The same for the fields at one point.
double compare(const PointFields& fine, const PointFields& coarse, const Location& location,
               const Results& results, double tolerance);

/// How far K, the totals and the probes move if the densities change to others on the same panels.
Difference change_under(const Results& results, const Densities& others, const Request& request);

/// The same for the displacement or potential anywhere on the curves.
double change_of_values(const Results& results, const Densities& others, const Request& request);

}  // namespace kerf::bem
