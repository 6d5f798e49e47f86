#include "bem/results/results.hpp"

#include <algorithm>

namespace kerf::bem {

Results::Results(Densities solved, std::vector<Roughness> of_elements, const Request& request)
    : densities(std::move(solved)),
      scales(measure_scales(densities)),
      roughness(std::move(of_elements)),
      limits(corner_limits(
          densities, roughness,
          boundary_slack * std::clamp(request.tolerance, 1e-11, 1e-6) * scales.gradient.value())),
      tips(tip_fields(densities)),
      probes(fields_at(densities, limits, request.probes)) {
  for (const TipFields& tip : tips) {
    scales.intensity.size = std::max(
        {scales.intensity.size, std::abs(tip.intensity.real()), std::abs(tip.intensity.imag())});
  }
  for (const BoundaryGroup& group : request.groups) {
    totals.push_back(totals_of(densities, group));
    peaks.push_back(peak_of(densities, roughness, limits, group));
  }
  if (densities.structure().exterior && densities.structure().traits().reports_level)
    remote_constant = bem::remote_constant(densities);
}

}  // namespace kerf::bem
