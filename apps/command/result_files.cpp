#include "result_files.hpp"

#include <array>
#include <exception>
#include <utility>

#include "console.hpp"
#include "io/formats/csv.hpp"
#include "io/formats/vtu.hpp"
#include "io/input/conditions.hpp"
#include "progress.hpp"
#include "report/drawing/contour_plot.hpp"
#include "report/page/sections.hpp"

namespace kerf::command {

using namespace io;
using namespace report;

namespace {

/// Every run writes them all, so that none is left over from another problem.
constexpr auto names = std::to_array<std::string_view>(
    {"result.json", "tips.csv", "probes.csv", "groups.csv", "boundary.csv", "contact.csv",
     "growth.csv", "boundary.vtu", "field.vtu", "growth.vtu", "field.svg", "report.html"});

/// A field with a larger error would show it in a picture.
constexpr double picture_tolerance = 1e-3;

Scene scene_of(const ProblemFile& /*file*/, const PotentialSolution& solution) {
  return make_scene(solution);
}

Scene scene_of(const ProblemFile& file, const ElasticSolution& solution) {
  return make_scene(solution, read_elastic_materials(file.root));
}

std::vector<ContactStretch> contact_of(const PotentialSolution& /*solution*/) {
  return {};
}

std::vector<ContactStretch> contact_of(const ElasticSolution& solution) {
  return solution.contact();
}

/// A solve takes care only of the results that were asked for. If that has left the field rough
/// elsewhere, a second one serves the pictures, and the results stay as they are. There is
/// no second one after growth, since the file's problem has the cracks as they began.
template <class P, class S>
Scene accurate_scene(const ProblemFile& file, const S& solution, Progress& progress) {
  Scene scene = scene_of(file, solution);
  const double wanted = std::max(picture_tolerance, 10 * file.options.tolerance);
  if (file.growth || !solution.converged() || scene.field_error() <= wanted) return scene;
  progress.set_stage("solving again for the pictures");
  const SolveOptions options{.tolerance = wanted / 10,
                             .n_threads = file.options.n_threads,
                             .coverage = Coverage::everywhere,
                             .method = file.options.method};
  try {
    Scene second = scene_of(file, solve(std::get<P>(file.problem), options));
    if (second.field_error() < scene.field_error()) return second;
  } catch (const InputError&) {
    // Too large for the machine. The report gives the error of the first.
  }
  return scene;
}

template <class P, class S>
void write_all(const OutputFolder& folder, const ProblemFile& file, const Result<S>& result,
               std::string json) {
  const S& solution = result.solution;
  const std::vector<GrowthStep> steps =
      result.growth ? result.growth->steps : std::vector<GrowthStep>{};
  std::string failure;
  {
    Progress progress("evaluating the field");
    Scene scene;
    try {
      scene = accurate_scene<P>(file, solution, progress);
    } catch (const std::exception& error) {
      failure = error.what();  // The results are worth saving without it.
      if constexpr (std::is_same_v<P, ElasticProblem>) {
        scene.materials = read_elastic_materials(file.root);
      }
    }
    progress.set_stage("writing the files");
    std::array<std::string, names.size()> contents = {
        std::move(json),
        tips_csv(solution.tips()),
        probes_csv(solution.probes()),
        groups_csv(solution.boundaries()),
        boundary_csv(scene),
        contact_csv(contact_of(solution)),
        growth_csv(steps),
        boundary_vtu(scene),
        field_vtu(scene),
        growth_vtu(steps),
        contour_plot(scene, quantities_of(scene).front(), scene.window,
                     // Opening the cracks would bend their paths.
                     result.growth ? Deformation{} : deformation_for(scene, scene.window)),
        report_html(file, result, scene)};
    std::vector<OutputFile> files;
    for (std::size_t i = 0; i < names.size(); ++i)
      files.push_back({names[i], std::move(contents[i])});
    folder.write(files);
  }
  if (!failure.empty()) {
    print_warning("the field could not be evaluated (" + failure + "), so the files in " +
                  folder.path().string() + " have the results but no field and no pictures.");
  }
}

}  // namespace

void check_result_files(const OutputFolder& folder) {
  for (const std::string_view name : names) folder.check(name);
}

void write_result_files(const OutputFolder& folder, const ProblemFile& file,
                        const PotentialResult& result, std::string json) {
  write_all<PotentialProblem>(folder, file, result, std::move(json));
}

void write_result_files(const OutputFolder& folder, const ProblemFile& file,
                        const ElasticResult& result, std::string json) {
  write_all<ElasticProblem>(folder, file, result, std::move(json));
}

}  // namespace kerf::command
