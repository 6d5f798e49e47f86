#pragma once

#include <kerf/bem/growth.hpp>

#include "io/formats/text.hpp"
#include "io/scene.hpp"
#include "report/page/page.hpp"

namespace kerf::report {

/// The paths, K against the crack's length, that length against cycles, and the table of steps.
[[nodiscard]] Html growth_section(const Growth& growth, const GrowthOptions& options,
                                  const ResultTables& tables, const Scene& scene);

}  // namespace kerf::report
