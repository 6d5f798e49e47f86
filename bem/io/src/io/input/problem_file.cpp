#include "io/input/problem_file.hpp"

#include <utility>

#include "io/input/conditions.hpp"
#include "io/input/curves.hpp"
#include "io/input/growth_keys.hpp"
#include "io/input/keys.hpp"
#include "io/input/values.hpp"

namespace kerf::io {

namespace {

SolveOptions read_options(const Entry& file) {
  SolveOptions options;
  if (const auto tolerance = file.find("tolerance")) {
    options.tolerance = read_number(*tolerance);
    tolerance->blame([&] { check_tolerance(options.tolerance); });
  }
  const auto output = file.find("output");
  if (const auto probes = output ? output->find("probes") : std::nullopt) {
    options.probes = read_points(*probes);
  }
  return options;
}

/// Adds the mesh that it reads to `inputs`, whose first is the problem file.
Geometry read_geometry(const Entry& file, const std::optional<std::filesystem::path>& other_mesh,
                       std::vector<std::filesystem::path>& inputs) {
  const auto mesh = file.find("mesh");
  const std::vector<Entry> curves = curve_tables(file);
  if (mesh && mesh->text().empty()) mesh->fail("mesh is empty. Name a file, or remove the key.");

  Geometry geometry;
  if (other_mesh) {
    inputs.push_back(*other_mesh);
    geometry = read_mesh(inputs.back());
  } else if (mesh) {
    inputs.push_back(inputs.front().parent_path() / mesh->text());
    geometry = mesh->blame([&] { return read_mesh(inputs.back()); });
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

}  // namespace

ProblemFile read_problem_file(const std::filesystem::path& path,
                              const std::optional<std::filesystem::path>& mesh) {
  const Entry file = Entry::read(path);
  const Physics physics = check_keys(file);
  const SolveOptions options = read_options(file);
  const std::optional<GrowthOptions> growth = read_growth(file);
  std::vector inputs = {path};
  const Geometry geometry = read_geometry(file, mesh, inputs);
  const auto complete = [&](auto problem, double modulus) {
    apply_conditions(file, problem);
    return ProblemFile{std::move(problem), options, growth, modulus, inputs, file};
  };
  if (physics == Physics::potential) {
    const Conductor material = read_conductor(file);
    return complete(PotentialProblem(geometry, material), material.conductivity);
  }
  const ElasticMaterial material = read_elastic_material(file);
  return complete(ElasticProblem(geometry, material), material.young);
}

void rethrow_with_place(const InputError& error, const ProblemFile& file) {
  if (!error.group().empty()) {
    for (const auto tables_in : {group_tables, region_tables}) {
      for (const Entry& table : tables_in(file.root)) {
        if (table.key() == error.group()) table.fail(error.what());
      }
    }
    for (const Entry& curve : curve_tables(file.root)) {
      if (group_of_curve(curve) == error.group()) curve.fail(error.what());
    }
  }
  file.root.fail(error.what());
}

void check_tolerance(double tolerance) {
  if (tolerance <= 0 || tolerance >= 1) {
    throw InputError("the tolerance is a relative error between 0 and 1. Give one such as 1e-6.");
  }
}

}  // namespace kerf::io
