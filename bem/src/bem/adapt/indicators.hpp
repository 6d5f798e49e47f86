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
std::vector<Indicator> indicators_of(const Results& results, const Request& request,
                                     const meshes::BoxTree& inside);

/// The argument `inside` above, which is the same in every round.
meshes::BoxTree probes_inside(const Request& request);

/// Whether a crack meets another curve here with only a weak singularity.
inline bool is_mouth(const Vertex& vertex) {
  return vertex.decay == 0 && vertex.sectors.size() > 1 && vertex.exponent > 1 &&
         vertex.exponent < infinity;
}

}  // namespace kerf::bem
