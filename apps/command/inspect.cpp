#include "inspect.hpp"

#include <filesystem>

#include <kerf/io/mesh_summary.hpp>
#include <kerf/report/report.hpp>

#include "console.hpp"
#include "flags.hpp"
#include "held_signals.hpp"
#include "progress.hpp"

namespace kerf::command {

namespace fs = std::filesystem;

namespace {

constexpr const char* starter_name = "problem.toml";

void write_files(const fs::path& out, const fs::path& file, const MeshSummary& mesh) {
  const OutputFolder folder = for_flag("--out", [&] { return OutputFolder(out, {file}); });
  std::vector<OutputFile> files = {{"outline.svg", to_svg(mesh)}};
  // A starter file is there to be edited, so one that exists is somebody's work.
  const fs::path starter = folder.path() / starter_name;
  std::error_code error;
  if (fs::exists(fs::symlink_status(starter, error))) {
    print_warning(starter.string() + " exists and is left as it is. Remove it to get a new one.");
  } else {
    // The mesh keeps its own name if it is a link, since its extension may tell its format.
    fs::path place = fs::proximate(fs::absolute(file).parent_path(), folder.path(), error);
    if (error) place = fs::absolute(file).parent_path();
    const fs::path path = (place / file.filename()).lexically_normal();
    files.push_back({starter_name, starter_problem(mesh, path)});
  }
  write_holding_signals(folder, files);
}

}  // namespace

ExitStatus run_inspect(const InspectArguments& arguments) {
  const MeshSummary mesh = [&] {
    const Progress progress("reading the mesh");
    return inspect_mesh(arguments.mesh);
  }();
  for (const std::string& warning : mesh.warnings) print_warning(warning);
  if (arguments.out) write_files(*arguments.out, arguments.mesh, mesh);
  print(arguments.json ? to_json(mesh) : to_text(mesh));
  return ExitStatus::done;
}

}  // namespace kerf::command
