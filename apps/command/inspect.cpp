#include "inspect.hpp"

#include <filesystem>

#include <kerf/meshes/summary.hpp>

#include "console.hpp"
#include "io/formats/json_writer.hpp"
#include "io/input/starter.hpp"
#include "io/table.hpp"
#include "output_folder.hpp"
#include "progress.hpp"
#include "report/drawing/mesh_plot.hpp"

namespace kerf::command {

using namespace io;
using namespace report;

namespace fs = std::filesystem;

namespace {

constexpr std::string_view starter_name = "problem.toml";

std::string summary_json(const MeshSummary& mesh) {
  JsonWriter json;
  json.field("format", mesh.format)
      .field("loops", mesh.loops)
      .field("boundary_length", mesh.boundary_length)
      .field("area", mesh.area)
      .field("crack_length", mesh.crack_length);
  json.key("groups").open('{');
  for (const MeshSummary::Group& group : mesh.groups) json.field(group.name, group.length);
  json.close('}').field("cell_groups", mesh.cell_groups).field("warnings", mesh.warnings);
  return json.finish();
}

std::string rounded(double value) {
  return Digits{value, 1e-6}.trimmed(value);
}

std::string summary_table(const MeshSummary& mesh) {
  using Row = std::vector<std::string>;
  const auto group_row = [](const MeshSummary::Group& group) -> Row {
    return {group.name, rounded(group.length)};
  };
  const auto cell_row = [](const std::string& name) { return Row{name}; };
  std::string text = "Format           " + printable(mesh.format) +           //
                     "\nLoops            " + std::to_string(mesh.loops) +     //
                     "\nBoundary length  " + rounded(mesh.boundary_length) +  //
                     "\nArea             " + rounded(mesh.area) +             //
                     "\nCrack length     " + rounded(mesh.crack_length) + "\n\n";
  text += Table({"Group of lines", "length"}).add_rows(mesh.groups, group_row).text();
  if (mesh.groups.empty()) text += "There are no groups of lines. Select edges with where.\n\n";
  text += Table({"Group of cells"}).add_rows(mesh.cell_groups, cell_row).text();
  text.pop_back();
  return text;
}

void write_files(const OutputFolder& folder, const fs::path& file, const MeshSummary& mesh) {
  std::vector<OutputFile> files = {{"outline.svg", mesh_plot(mesh)}};
  // A starter file is there to be edited, so one that exists is somebody's work.
  const fs::path starter = folder.path() / starter_name;
  std::error_code error;
  if (fs::exists(fs::symlink_status(starter, error))) {
    print_warning(starter.string() + " exists and is left as it is. Remove it to get a new one.");
  } else {
    // The mesh keeps its own name if it is a link, since its extension may tell its format.
    fs::path place = fs::proximate(fs::absolute(file).parent_path(), folder.path(), error);
    if (error) place = fs::absolute(file).parent_path();
    const std::string path = (place / file.filename()).lexically_normal().string();
    files.push_back({starter_name, starter_problem(mesh, path)});
  }
  folder.write(files);
}

}  // namespace

ExitStatus run_inspect(const InspectArguments& arguments) {
  const MeshSummary mesh = [&] {
    const Progress progress("reading the mesh");
    return inspect_mesh(arguments.mesh);
  }();
  for (const std::string& warning : mesh.warnings) print_warning(warning);
  if (arguments.out)
    write_files(OutputFolder(*arguments.out, {arguments.mesh}), arguments.mesh, mesh);
  print(arguments.json ? summary_json(mesh) : summary_table(mesh));
  return ExitStatus::done;
}

}  // namespace kerf::command
