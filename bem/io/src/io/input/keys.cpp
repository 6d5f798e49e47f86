#include "io/input/keys.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

#include <fmt/format.h>

#include "io/input/values.hpp"

namespace kerf::io {

namespace {

/// The keys of one kind of table, separated by spaces. In a path, NAME stands for any group.
struct TableKeys {
  std::string_view path;
  std::string_view common = {};
  std::string_view potential = {};
  std::string_view elasticity = {};
};

constexpr auto format = std::to_array<TableKeys>({
    {.path = "",
     .common = "physics mesh tolerance domain corner_angle material region curve boundary crack "
               "remote output",
     .elasticity = "growth"},
    {.path = "material", .potential = "conductivity", .elasticity = "young poisson plane"},
    {.path = "region.NAME", .potential = "conductivity", .elasticity = "young poisson"},
    {.path = "curve", .common = "name points closed circle arc formula"},
    {.path = "curve.circle", .common = "center radius"},
    {.path = "curve.arc", .common = "center radius degrees"},
    {.path = "curve.formula", .common = "x y t"},
    {.path = "boundary.NAME",
     .common = "where",
     .potential = "potential flux robin floating",
     .elasticity = "displacement displacement_x displacement_y displacement_normal traction "
                   "pressure"},
    {.path = "boundary.NAME.robin", .common = "coefficient ambient"},
    {.path = "crack.NAME", .elasticity = "pressure friction"},
    {.path = "remote", .potential = "gradient flux", .elasticity = "stress"},
    {.path = "remote.stress", .common = "xx yy xy"},
    {.path = "output", .common = "probes"},
    {.path = "growth", .elasticity = "increment steps paris load_ratio threshold toughness"},
    {.path = "growth.paris", .elasticity = "C m"},
});

std::vector<std::string> words(std::string_view text) {
  std::vector<std::string> result;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find(' '), text.size());
    if (end > 0) result.emplace_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return result;
}

bool contains(const std::vector<std::string>& keys, const std::string& key) {
  return std::ranges::find(keys, key) != keys.end();
}

std::vector<std::string> keys_of(const TableKeys& table, Physics physics) {
  const std::string_view own = physics == Physics::potential ? table.potential : table.elasticity;
  return words(std::string(table.common) + ' ' + std::string(own));
}

/// Where a key belongs that is right for another table, as when it was typed below a header.
std::optional<std::string> home_of(const std::string& key, Physics physics) {
  std::vector<std::string> homes;
  for (const TableKeys& table : format) {
    if (!contains(keys_of(table, physics), key)) continue;
    if (table.path.empty()) return "above the first table";
    const std::string_view path = table.path;
    if (path == "curve") return "under [[curve]]";
    if (path.find('.') == std::string_view::npos || path.ends_with("NAME")) {
      homes.push_back(fmt::format("under [{}]", path));
    } else {
      homes.push_back(fmt::format("in {} = {{ ... }}", path.substr(path.rfind('.') + 1)));
    }
  }
  if (homes.empty()) return std::nullopt;
  return fmt::format("{}", fmt::join(homes, " or "));
}

[[noreturn]] void refuse_key(const Entry& entry, const Entry& table, const TableKeys& keys,
                             Physics physics) {
  const std::string& key = entry.key();
  const std::vector<std::string> valid = keys_of(keys, physics);
  const std::string listing = valid.empty() ? "This table takes no keys."
                                            : fmt::format("Keys: {}.", fmt::join(valid, ", "));
  const bool is_potential = physics == Physics::potential;
  if (contains(words(is_potential ? keys.elasticity : keys.potential), key)) {
    entry.fail(fmt::format(R"({} is for physics = "{}", and this problem's is "{}". {})",
                           entry.name(), is_potential ? "elasticity" : "potential",
                           is_potential ? "potential" : "elasticity", listing));
  }
  const auto home = home_of(key, physics);
  entry.fail(fmt::format(R"(unknown key "{}"{}.{} {})", key,
                         table.name().empty() ? "" : " in " + table.name(),
                         home ? " It belongs " + *home + '.' : suggestion(key, valid), listing));
}

void check_entry(const Entry& entry, const std::string& path, Physics physics);

void check_table(const Entry& table, const TableKeys& keys, Physics physics) {
  const std::vector<std::string> valid = keys_of(keys, physics);
  for (const Entry& entry : table.members()) {
    const std::string path = std::string(keys.path) + (keys.path.empty() ? "" : ".") + entry.key();
    if (!contains(valid, entry.key())) refuse_key(entry, table, keys, physics);
    check_entry(entry, path, physics);
  }
}

void check_entry(const Entry& entry, const std::string& path, Physics physics) {
  if (path == "boundary" || path == "crack" || path == "region") {
    const std::string form = fmt::format("a table headed [{}.NAME] with a group's name", path);
    if (!entry.is_table()) entry.fail_expecting(form);
    const std::string group_path = path + ".NAME";
    for (const Entry& group : entry.members()) {
      if (!group.is_table()) {
        group.fail(fmt::format(R"("{}" must stand in {}.)", group.key(), form));
      }
      check_entry(group, group_path, physics);
    }
    return;
  }
  for (const TableKeys& keys : format) {
    if (keys.path != path) continue;
    const std::vector<Entry> tables = path == "curve"
                                          ? entry.elements("headed [[curve]], in double brackets")
                                          : std::vector{entry};
    for (const Entry& table : tables) {
      if (!table.is_table()) {
        table.fail_expecting(
            fmt::format("a table with the keys {}", fmt::join(keys_of(keys, physics), ", ")));
      }
      check_table(table, keys, physics);
    }
  }
}

}  // namespace

Physics check_keys(const Entry& file) {
  if (!file.find("physics")) {
    for (const Entry& entry : file.members()) {
      if (suggestion(entry.key(), {"physics"}).empty()) continue;
      refuse_key(entry, file, format.front(), Physics::potential);
    }
  }
  const Entry name = file.require("physics", R"("elasticity" or "potential")");
  const Physics physics = read_choice(name, {"elasticity", "potential"}) == "potential"
                              ? Physics::potential
                              : Physics::elasticity;
  check_entry(file, "", physics);
  return physics;
}

}  // namespace kerf::io
