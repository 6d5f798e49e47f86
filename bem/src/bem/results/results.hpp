#pragma once

#include <optional>
#include <vector>

#include "bem/results/peaks.hpp"
#include "bem/results/probes.hpp"
#include "bem/results/request.hpp"
#include "bem/results/scales.hpp"
#include "bem/results/tips.hpp"

namespace kerf::bem {

/// The answers of one load case on one discretisation.
struct Results {
  /// `of_elements` is measure_roughness() of the densities.
  Results(Densities solved, std::vector<Roughness> of_elements, const Request& request);

  Densities densities;
  Scales scales;
  std::vector<Roughness> roughness;
  std::vector<std::vector<CornerLimit>> limits;
  std::vector<TipFields> tips;
  std::vector<PointFields> probes;
  std::vector<Totals> totals;
  std::vector<GroupPeak> peaks;
  std::optional<Complex> remote_constant;
};

}  // namespace kerf::bem
