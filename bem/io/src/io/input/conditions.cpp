#include "io/input/conditions.hpp"

#include <algorithm>
#include <string>

#include "io/input/values.hpp"

namespace kerf::io {

namespace {

/// Calls problem.setter(arguments...), and gives an InputError from it the place of the entry.
template <class P, class Setter, class... Arguments>
void set(const Entry& entry, P& problem, Setter setter, const Arguments&... arguments) {
  entry.blame([&] { (problem.*setter)(arguments...); });
}

// A problem's constructor judges its material. Trying it on each value as that is read finds the
// line at fault.

Conductor conductor_from(const Entry& conductivity) {
  const Conductor conductor{read_number(conductivity)};
  conductivity.blame([&] { return PotentialProblem(Geometry(), conductor); });
  return conductor;
}

ElasticMaterial elastic_material_in(const Entry& table, Plane plane) {
  const Entry young = table.require("young", "Young's modulus");
  const Entry poisson = table.require("poisson", "Poisson's ratio");
  ElasticMaterial material{.young = read_number(young), .plane = plane};
  const auto judge = [&] { return ElasticProblem(Geometry(), material); };
  young.blame(judge);
  material.poisson = read_number(poisson);
  poisson.blame(judge);
  return material;
}

void add_regions(const Entry& file, PotentialProblem& problem) {
  for (const Entry& table : region_tables(file)) {
    set(table, problem, &PotentialProblem::add_region, table.key(),
        conductor_from(table.require("conductivity", "that of the region")));
  }
}

void add_regions(const Entry& file, ElasticProblem& problem) {
  const Plane plane = read_elastic_material(file).plane;
  for (const Entry& table : region_tables(file)) {
    set(table, problem, &ElasticProblem::add_region, table.key(),
        elastic_material_in(table, plane));
  }
}

void add_crack(const Entry& table, PotentialProblem& problem) {
  set(table, problem, &PotentialProblem::add_crack, table.key());
}

void add_crack(const Entry& table, ElasticProblem& problem) {
  const auto pressure = table.find("pressure");
  set(table, problem, &ElasticProblem::add_crack, table.key(),
      pressure ? read_crack_field(*pressure) : ScalarField(), ScalarField());
  if (const auto friction = table.find("friction")) {
    if (!friction->is_number() && !friction->is_text()) {
      friction->fail_expecting("a coefficient such as 0.6, or 0 for smooth faces");
    }
    set(*friction, problem, &ElasticProblem::set_friction, table.key(), read_number(*friction));
  }
}

void set_condition(const Entry& entry, const std::string& group, PotentialProblem& problem) {
  if (entry.key() == "potential") {
    set(entry, problem, &PotentialProblem::set_potential, group, read_boundary_field(entry));
  } else if (entry.key() == "flux") {
    set(entry, problem, &PotentialProblem::set_flux, group, read_boundary_field(entry));
  } else if (entry.key() == "robin") {
    const Entry coefficient = entry.require("coefficient", "the transfer coefficient");
    const Entry ambient = entry.require("ambient", "the potential of the surroundings");
    set(entry, problem, &PotentialProblem::set_robin, group, read_boundary_field(coefficient),
        read_boundary_field(ambient));
  } else if (entry.key() == "floating") {
    if (!entry.is_number() && !entry.is_text()) entry.fail_expecting("the total flux, such as 0");
    set(entry, problem, &PotentialProblem::set_floating, group, read_number(entry));
  }
}

void set_condition(const Entry& entry, const std::string& group, ElasticProblem& problem) {
  if (entry.key() == "traction") {
    set(entry, problem, &ElasticProblem::set_traction, group, read_boundary_vector(entry));
  } else if (entry.key() == "pressure") {
    set(entry, problem, &ElasticProblem::set_pressure, group, read_boundary_field(entry));
  } else if (entry.key() == "displacement") {
    set(entry, problem, &ElasticProblem::set_displacement, group, read_boundary_vector(entry));
  } else if (entry.key() == "displacement_x") {
    set(entry, problem, &ElasticProblem::set_displacement_x, group, read_boundary_field(entry));
  } else if (entry.key() == "displacement_y") {
    set(entry, problem, &ElasticProblem::set_displacement_y, group, read_boundary_field(entry));
  } else if (entry.key() == "displacement_normal") {
    set(entry, problem, &ElasticProblem::set_displacement_normal, group,
        read_boundary_field(entry));
  }
}

void set_remote(const Entry& remote, PotentialProblem& problem) {
  if (const auto gradient = remote.find("gradient")) {
    set(*gradient, problem, &PotentialProblem::set_remote_gradient, read_point(*gradient));
  }
  if (const auto flux = remote.find("flux")) {
    set(*flux, problem, &PotentialProblem::set_remote_flux, read_number(*flux));
  }
}

Stress read_stress(const Entry& table) {
  const auto component = [&](std::string_view key) {
    const auto entry = table.find(key);
    return entry ? read_number(*entry) : 0.0;
  };
  return {.xx = component("xx"), .yy = component("yy"), .xy = component("xy")};
}

std::optional<Entry> find_remote(const Entry& file, std::string_view key) {
  const auto remote = file.find("remote");
  return remote ? remote->find(key) : std::nullopt;
}

void set_remote(const Entry& remote, ElasticProblem& problem) {
  if (const auto stress = remote.find("stress")) {
    set(*stress, problem, &ElasticProblem::set_remote_stress, read_stress(*stress));
  }
}

void set_domain(const Entry& file, Problem& problem) {
  const auto domain = file.find("domain");
  const auto remote = file.find("remote");
  if (domain && read_choice(*domain, {"interior", "exterior"}) == "interior") {
    if (remote) {
      remote->fail(R"([remote] needs an exterior domain. Remove it, or domain = "interior".)");
    }
    problem.set_domain(Domain::interior);
  } else if (domain || remote) {
    problem.set_domain(Domain::exterior);
  }
}

template <class P>
void apply_tables(const Entry& file, P& problem) {
  set_domain(file, problem);
  add_regions(file, problem);
  const std::vector<Entry> tables = group_tables(file);
  for (const Entry& table : tables) {
    const auto where = table.find("where");
    if (!where) continue;
    if (!where->is_text()) where->fail_expecting(R"(a condition in quotes, such as "x < 1e-9")");
    set(*where, problem, &Problem::define_group, table.key(), read_boundary_field(*where));
  }
  for (const Entry& table : tables) {
    if (table.name().starts_with("crack.")) {
      add_crack(table, problem);
      continue;
    }
    table.blame([&] { problem.check_group(table.key()); });
    for (const Entry& entry : table.members()) set_condition(entry, table.key(), problem);
  }
  if (const auto remote = file.find("remote")) set_remote(*remote, problem);
}

}  // namespace

std::vector<Entry> group_tables(const Entry& file) {
  std::vector<Entry> tables;
  for (const std::string_view kind : {"boundary", "crack"}) {
    const auto parent = file.find(kind);
    if (!parent) continue;
    const std::vector<Entry> members = parent->members();
    tables.insert(tables.end(), members.begin(), members.end());
  }
  std::ranges::stable_sort(tables, {}, &Entry::line);
  return tables;
}

std::vector<Entry> region_tables(const Entry& file) {
  const auto regions = file.find("region");
  return regions ? regions->members() : std::vector<Entry>{};
}

Conductor read_conductor(const Entry& file) {
  const auto material = file.find("material");
  const auto conductivity = material ? material->find("conductivity") : std::nullopt;
  return conductivity ? conductor_from(*conductivity) : Conductor{};
}

ElasticMaterial read_elastic_material(const Entry& file) {
  const auto table = file.find("material");
  if (!table)
    file.fail("elasticity needs a [material] table. Add one with young, poisson and plane.");
  const Entry plane =
      table->require("plane", R"("strain" for a thick body or "stress" for a sheet)");
  const bool is_strain = read_choice(plane, {"strain", "stress"}) == "strain";
  return elastic_material_in(*table, is_strain ? Plane::strain : Plane::stress);
}

std::vector<ElasticMaterial> read_elastic_materials(const Entry& file) {
  std::vector materials = {read_elastic_material(file)};
  for (const Entry& table : region_tables(file)) {
    materials.push_back(elastic_material_in(table, materials.front().plane));
  }
  return materials;
}

Stress read_remote_stress(const Entry& file) {
  const auto stress = find_remote(file, "stress");
  return stress ? read_stress(*stress) : Stress{};
}

Vector read_remote_gradient(const Entry& file) {
  const auto gradient = find_remote(file, "gradient");
  return gradient ? read_point(*gradient) : Vector{};
}

void apply_conditions(const Entry& file, PotentialProblem& problem) {
  apply_tables(file, problem);
}

void apply_conditions(const Entry& file, ElasticProblem& problem) {
  apply_tables(file, problem);
}

}  // namespace kerf::io
