#include <kerf/io/problem_file.hpp>

#include <utility>

#include <kerf/meshes/text_file.hpp>

#include "io/input/conditions.hpp"
#include "io/input/curves.hpp"
#include "io/input/growth_keys.hpp"
#include "io/input/keys.hpp"
#include "io/input/values.hpp"

namespace kerf::io {

namespace fs = std::filesystem;

struct ParsedFile {
  Entry root;
  AnyProblem problem;
  Origin origin;
};

namespace {

SolveOptions read_options(const Entry& file) {
  SolveOptions options;
  if (const auto tolerance = file.find("tolerance")) {
    options.tolerance = read_number(*tolerance);
    if (options.tolerance <= 0 || options.tolerance >= 1) {
      tolerance->fail("the tolerance is a relative error between 0 and 1. Give one such as 1e-6.");
    }
  }
  const auto output = file.find("output");
  if (const auto probes = output ? output->find("probes") : std::nullopt) {
    options.probes = read_points(*probes);
  }
  return options;
}

/// The mesh to read, if there is one.
std::optional<fs::path> mesh_of(const Entry& file, const fs::path& folder,
                                const ReadOptions& options) {
  const auto mesh = file.find("mesh");
  if (mesh && mesh->text().empty()) mesh->fail("mesh is empty. Name a file, or remove the key.");
  return options.mesh || !mesh ? options.mesh : folder / mesh->text();
}

Geometry read_geometry(const Entry& file, const std::optional<fs::path>& mesh,
                       const ReadOptions& options) {
  const std::vector<Entry> curves = curve_tables(file);
  Geometry geometry;
  if (options.mesh) {
    geometry = read_mesh(*mesh);
  } else if (mesh) {
    geometry = file.find("mesh")->blame([&] { return read_mesh(*mesh); });
  } else if (curves.empty()) {
    file.fail(R"(there is no geometry. Add mesh = "FILE" above the first table, or a [[curve]].)");
  }
  for (const Entry& curve : curves) add_curve(curve, geometry);
  if (const auto corner_angle = file.find("corner_angle")) {
    const double degrees = read_number(*corner_angle);
    corner_angle->blame([&] { geometry.set_corner_angle(degrees); });
  }
  return geometry;
}

/// The tables of the file as they were typed, but for its geometry and probes.
std::vector<Labelled> inputs_of(const Entry& file, const std::optional<fs::path>& mesh) {
  std::vector<Labelled> items;
  if (mesh) items.emplace_back("Mesh", mesh->filename().string());
  std::size_t n_omitted = 0;
  const auto add = [&](const std::string& label, const Entry& entry) {
    if (items.size() == Table::most_rows) {
      ++n_omitted;
    } else if (const std::string text = entry.display(); !text.empty()) {
      items.emplace_back(label, text);
    }
  };
  for (const Entry& entry : file.members()) {
    std::string label = entry.key();
    if (label == "corner_angle") add("Corner angle", entry);
    if (!entry.is_table() || label == "output") continue;
    label[0] += 'A' - 'a';
    if (!holds_named_tables(entry.key())) {
      add(label, entry);
      continue;
    }
    for (const Entry& table : entry.members()) {
      add(label + " \u201c" + table.key() + "\u201d", table);
    }
  }
  if (n_omitted > 0) items.emplace_back("And others", std::to_string(n_omitted));
  return items;
}

/// `path` is empty for a string.
ProblemFile problem_in(const Entry& root, const fs::path& path, const fs::path& folder,
                       const ReadOptions& options) {
  const Physics& physics = check_keys(root);
  SolveOptions solve_options = read_options(root);
  std::optional<GrowthOptions> growth = read_growth(root);
  const std::optional<fs::path> mesh = mesh_of(root, folder, options);
  Origin origin{path, {}, [root, mesh] { return inputs_of(root, mesh); }};
  if (!path.empty()) origin.files.push_back(path);
  if (mesh) origin.files.push_back(*mesh);

  ProblemFile file(std::make_shared<ParsedFile>(
      ParsedFile{root, physics.read(root, read_geometry(root, mesh, options)), std::move(origin)}));
  file.options = std::move(solve_options);
  file.growth = std::move(growth);
  return file;
}

/// Throws an error of the solver again, with the line of the table or curve of its group.
[[noreturn]] void rethrow_with_place(const InputError& error, const Entry& file) {
  if (!error.group().empty()) {
    for (const auto tables_in : {group_tables, region_tables}) {
      for (const Entry& table : tables_in(file)) {
        if (table.key() == error.group()) table.fail(error.what());
      }
    }
    for (const Entry& curve : curve_tables(file)) {
      if (group_of_curve(curve) == error.group()) curve.fail(error.what());
    }
  }
  file.fail(error.what());
}

}  // namespace

}  // namespace kerf::io

namespace kerf {

ProblemFile::ProblemFile(std::shared_ptr<const io::ParsedFile> parsed)
    : parsed_(std::move(parsed)) {}

std::vector<std::filesystem::path> ProblemFile::inputs() const {
  return parsed_->origin.files;
}

const std::any& ProblemFile::any_problem() const {
  return parsed_->problem.problem;
}

ProblemFile read_problem(const std::filesystem::path& file, const ReadOptions& options) {
  const io::Entry root = io::Entry::parse(detail::read_text_file(file), file.string());
  return io::problem_in(root, file, file.parent_path(), options);
}

ProblemFile parse_problem(const std::string& text, const std::filesystem::path& folder,
                          const ReadOptions& options) {
  return io::problem_in(io::Entry::parse(text, "<string>"), {}, folder, options);
}

Results solve(const ProblemFile& file) {
  const auto& [root, problem, origin] = file.parsed();
  if (file.growth && !problem.grow) {
    root.fail("the cracks of this physics cannot grow. Leave ProblemFile::growth empty.");
  }
  try {
    io::Description description =
        file.growth ? problem.grow(*file.growth, file.options) : problem.solve(file.options);
    description.origin = origin;
    return Results(std::move(description));
  } catch (const InputError& error) {
    io::rethrow_with_place(error, root);
  }
}

}  // namespace kerf
