// To add a section, write a function that returns its Html, and list it in page_of().

#include <kerf/report/report.hpp>

#include <utility>

#include <fmt/format.h>

#include "io/data_files.hpp"
#include "report/drawing/contour_plot.hpp"
#include "report/page/sections.hpp"

namespace kerf::report {

namespace {

constexpr const char* page_file = "report.html";
constexpr const char* picture_file = "field.svg";

Html summary_of(const Description& description) {
  const Solution& solution = description.solution;
  std::vector<Labelled> items = description.highlights;
  items.emplace_back("Error estimate", fmt::format("{:.1e}", solution.error_estimate()));
  items.emplace_back("Tolerance", fmt::format("{:g}", solution.options().tolerance));
  return tiles(items);
}

/// Its size is bounded, however large the problem is.
std::string page_of(const Description& description, const SampledFields& sampled,
                    std::string title) {
  const Solution& solution = description.solution;
  const Scene& scene = sampled.scene;
  const std::filesystem::path& file = description.origin.problem_file;
  if (title.empty()) title = file.empty() ? "Results" : file.stem().string();
  Page page(std::move(title), description.subject + ". All values are in the units of the problem" +
                                  (file.empty() ? "." : " file."));
  page.set_status(solution.converged() ? "Converged" : "Not converged", solution.converged());
  if (description.is_interrupted()) page.set_status("Interrupted", false);
  page.set_summary(summary_of(description));

  // Those of the fields go first, since the list may be cut short and the JSON has only the others.
  std::vector<std::string> warnings = sampled.warnings;
  warnings.insert(warnings.end(), description.warnings.begin(), description.warnings.end());
  page.add_section("Warnings", warning_list(warnings));
  page.add_section("Problem", problem_section(description, scene));
  if (description.growth) page.add_section("Growth", growth_section(*description.growth, scene));
  page.add_section("Field", field_section(description.fields, scene));
  page.add_section("Deformed shape", deformed_section(description.fields, scene));
  page.add_section(description.tips.title, crack_section(description, scene));
  const auto add_listing = [&](const Listing& listing) {
    if (!listing.title.empty()) page.add_section(listing.title, listing_section(listing, scene));
  };
  for (const Listing& listing : description.others) add_listing(listing);
  add_listing(description.boundaries);
  add_listing(description.probes);
  page.add_section("Convergence", convergence_section(solution));
  return page.text(fmt::format(
      "Solved {}by kerf " KERF_VERSION
      ", with boundary elements and {} unknowns. Numbers in "
      "tables stop at the first digit that is in doubt, and a dash is a value that does not exist.",
      file.empty() ? "" : "from " + file.filename().string() + ' ', solution.n_unknowns()));
}

std::string picture_of(const Description& description, const Scene& scene) {
  // Opening the cracks would bend their paths.
  const Deformation deformation =
      description.growth ? Deformation{} : deformation_for(scene, description.fields, scene.window);
  return contour_plot(scene, description.fields.contours.front(), scene.window, deformation);
}

}  // namespace

}  // namespace kerf::report

namespace kerf {

Output report_files(const Results& results, const ReportOptions& options) {
  const io::Description& description = results.description();
  const auto begin = [&](const char* stage) {
    if (options.on_stage) options.on_stage(stage);
  };
  begin("evaluating the field");
  const io::SampledFields sampled =
      io::sample_fields(description, [&] { begin("solving again for the pictures"); });
  begin("writing the files");
  Output output{io::data_files(description, sampled.scene), sampled.warnings};
  output.files.push_back({report::picture_file, report::picture_of(description, sampled.scene)});
  output.files.push_back({report::page_file, report::page_of(description, sampled, options.title)});
  return output;
}

std::vector<std::string> write_report(const Results& results, const std::filesystem::path& folder,
                                      const ReportOptions& options) {
  const OutputFolder target(folder, results.description().origin.files);
  const Output output = report_files(results, options);
  target.write(output.files);
  return output.warnings;
}

void check_report_folder(const OutputFolder& folder, const ProblemFile& /*file*/) {
  for (const std::string& name : io::data_file_names()) folder.check(name);
  for (const char* name : {report::picture_file, report::page_file}) folder.check(name);
}

}  // namespace kerf
