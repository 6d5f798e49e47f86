#pragma once

#include <vector>

#include "bem/results/results.hpp"

namespace kerf::bem {

/// What one panel is expected to cost the results.
struct Indicator {
  /// On the scale of the tolerance, up to a factor that the refinement loop measures.
  double error = 0;
  /// The same for the peak of a boundary group, which is refined for but never waited for.
  double peak_error = 0;
  Roughness roughness;
};

/// One for each panel: its roughness, weighted by its reach to the nearest result of each kind.
std::vector<Indicator> indicators_of(const Results& results, const Request& request);

/// The factor by which the coefficients at a crack's mouth may understate its error.
constexpr double mouth_caution = 8;

/// Whether a crack meets another curve here with only a weak singularity.
inline bool is_mouth(const Loading& loading, int vertex) {
  const Apex& apex = loading.apexes[vertex];
  return apex.decay == 0 && loading.structure->vertices[vertex].sectors.size() > 1 &&
         apex.exponent > 1 && apex.exponent < infinity;
}

}  // namespace kerf::bem
