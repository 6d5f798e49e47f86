#pragma once

// The CSV files of --out, as docs/output.md describes them.

#include <string>
#include <vector>

#include "io/results/results.hpp"
#include "io/scene.hpp"

namespace kerf::io {

[[nodiscard]] std::string tips_csv(const std::vector<PotentialTip>& tips);
[[nodiscard]] std::string tips_csv(const std::vector<ElasticTip>& tips);

[[nodiscard]] std::string probes_csv(const std::vector<PotentialProbe>& probes);
[[nodiscard]] std::string probes_csv(const std::vector<ElasticProbe>& probes);

/// The totals of each boundary group.
/// @{
[[nodiscard]] std::string groups_csv(const std::vector<PotentialBoundary>& boundaries);
[[nodiscard]] std::string groups_csv(const std::vector<ElasticBoundary>& boundaries);
/// @}

[[nodiscard]] std::string contact_csv(const std::vector<ContactStretch>& stretches);

/// Each tip at each step.
[[nodiscard]] std::string growth_csv(const std::vector<GrowthStep>& steps);

/// The values along each side of each curve.
[[nodiscard]] std::string boundary_csv(const Scene& scene);

}  // namespace kerf::io
