#pragma once

#include <string>

#include "io/input/problem_file.hpp"
#include "io/results/results.hpp"
#include "io/scene.hpp"
#include "report/io_names.hpp"

namespace kerf::report {

/// The text of report.html. Its size is bounded, however large the problem is.
/// @{
[[nodiscard]] std::string report_html(const ProblemFile& file, const PotentialResult& result,
                                      const Scene& scene);
[[nodiscard]] std::string report_html(const ProblemFile& file, const ElasticResult& result,
                                      const Scene& scene);
/// @}

}  // namespace kerf::report
