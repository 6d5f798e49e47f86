#pragma once

#include <memory>
#include <optional>
#include <vector>

#include <kerf/bem/growth.hpp>

#include "bem/analysis/outcome.hpp"

namespace kerf::bem {

/// As Growth.
struct GrowthRun {
  GrowthStop stop;
  std::optional<double> cycles;
  std::vector<GrowthStep> steps;
  std::vector<GrowthPath> paths;
  std::shared_ptr<const Outcome> outcome;
};

/// As grow(): one Analysis for each position of the cracks, which follows the one before.
GrowthRun run_growth(const std::shared_ptr<const Definition>& definition, const LoadCase& load_case,
                     const GrowthOptions& growth, const SolveOptions& options);

}  // namespace kerf::bem
