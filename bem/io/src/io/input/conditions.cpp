#include "io/input/conditions.hpp"

#include <algorithm>
#include <string>

#include "io/input/values.hpp"

namespace kerf::io {

namespace {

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

void read_tables(const Entry& file, Problem& problem, TableReader& reader) {
  set_domain(file, problem);
  for (const Entry& table : region_tables(file)) reader.read_region(table);
  const std::vector<Entry> tables = group_tables(file);
  for (const Entry& table : tables) {
    const auto where = table.find("where");
    if (!where) continue;
    if (!where->is_text()) where->fail_expecting(R"(a condition in quotes, such as "x < 1e-9")");
    set(*where, problem, &Problem::define_group, table.key(), read_boundary_field(*where));
  }
  for (const Entry& table : tables) {
    if (table.name().starts_with("crack.")) {
      reader.read_crack(table);
      continue;
    }
    table.blame([&] { problem.check_group(table.key()); });
    for (const Entry& entry : table.members()) reader.read_condition(entry, table.key());
  }
  if (const auto remote = file.find("remote")) reader.read_remote(*remote);
}

}  // namespace kerf::io
