#pragma once

// The HTML report and its pictures.

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include <kerf/io/problem_file.hpp>
#include <kerf/io/results.hpp>
#include <kerf/meshes/summary.hpp>

namespace kerf {

/// How a report is made.
struct ReportOptions {
  /// The heading of the page. The default is the name of the problem file, or "Results".
  std::string title = {};
  /// Called with a few words for a person as each stage of the work begins.
  std::function<void(const std::string&)> on_stage = {};
};

/// Writes what `kerf solve --out` does: report.html, field.svg and the data_files().
///
///     const kerf::Results results = kerf::results_of(problem, solution);
///     kerf::write_report(results, "out");
///
/// Returns Output::warnings, which the page shows too. Throws as OutputFolder does.
std::vector<std::string> write_report(const Results& results, const std::filesystem::path& folder,
                                      const ReportOptions& options = {});

/// The same files in memory.
[[nodiscard]] Output report_files(const Results& results, const ReportOptions& options = {});

/// Throws InputError, before the solve, if the folder would refuse a file of this problem's report.
void check_report_folder(const OutputFolder& folder, const ProblemFile& file);

/// A picture of a mesh's outline, slits and lines, with its groups coloured and labelled.
[[nodiscard]] std::string to_svg(const MeshSummary& mesh);

}  // namespace kerf
