#include <kerf/io/mesh_summary.hpp>

#include "io/encoding.hpp"
#include "io/formats/json_writer.hpp"
#include "io/results/precision.hpp"

namespace kerf {

namespace {

std::string rounded(double value) {
  return io::Digits{value, io::length_accuracy}.trimmed(value);
}

}  // namespace

std::string to_json(const MeshSummary& mesh) {
  io::JsonWriter json;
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

std::string to_text(const MeshSummary& mesh) {
  using Row = std::vector<std::string>;
  const auto group_row = [](const MeshSummary::Group& group) -> Row {
    return {group.name, rounded(group.length)};
  };
  const auto cell_row = [](const std::string& name) { return Row{name}; };
  std::string text = "Format           " + io::terminal_text(mesh.format) +   //
                     "\nLoops            " + std::to_string(mesh.loops) +     //
                     "\nBoundary length  " + rounded(mesh.boundary_length) +  //
                     "\nArea             " + rounded(mesh.area) +             //
                     "\nCrack length     " + rounded(mesh.crack_length) + "\n\n";
  text += io::Table({"Group of lines", "length"}).add_rows(mesh.groups, group_row).text();
  if (mesh.groups.empty()) text += "There are no groups of lines. Select edges with where.\n\n";
  text += io::Table({"Group of cells"}).add_rows(mesh.cell_groups, cell_row).text();
  text.pop_back();
  return text;
}

}  // namespace kerf
