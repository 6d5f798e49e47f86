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

Difference compare(const Results& fine, const Results& coarse, const Request& request);

/// The same for errors of the densities, which are densities under no load, on panels of the same
/// spans.
struct Effects {
  /// For each error.
  std::vector<Difference> on_results;
  /// For each of the probes that were taken, from any of the errors.
  std::vector<double> on_probes;
};

/// Takes every `stride`-th probe.
Effects effects_of(std::span<const Densities> errors, const Results& results,
                   const Request& request, int stride = 1);

/// The largest effect of any of them on the fields at each of some points.
std::vector<double> effects_at(std::span<const Densities> errors, const Results& results,
                               const std::vector<Location>& locations,
                               const std::vector<PointFields>& fields, double tolerance);

/// The effect of one on the displacement or potential anywhere on the curves.
double effect_on_values(const Densities& error, const Results& results, double tolerance);

}  // namespace kerf::bem
