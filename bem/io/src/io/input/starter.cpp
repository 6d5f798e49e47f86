// The problem file that a user starts from.

#include <cctype>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include <fmt/format.h>

#include <kerf/io/mesh_summary.hpp>

#include "io/encoding.hpp"
#include "io/plane.hpp"

namespace kerf::io {

namespace {

using Kind = MeshSummary::Curve::Kind;

constexpr double strain = 1e-3;
/// The longest groups, among which two are sought to hold and to pull.
constexpr std::size_t most_candidates = 40;

struct Group {
  std::string name;
  double length = 0;
  std::set<Kind> kinds = {};
  Box box = {};

  [[nodiscard]] bool is_only(Kind kind) const { return kinds == std::set{kind}; }
};

Box extent_of(const MeshSummary& mesh) {
  Box box;
  for (const MeshSummary::Curve& curve : mesh.curves) {
    for (const Point point : curve.points) box.add(to_complex(point));
  }
  return box;
}

std::vector<Group> groups_of(const MeshSummary& mesh) {
  std::vector<Group> groups;
  std::map<std::string, std::size_t> indices;
  for (const MeshSummary::Group& group : mesh.groups) {
    indices[group.name] = groups.size();
    groups.push_back({group.name, group.length});
  }
  for (const MeshSummary::Curve& curve : mesh.curves) {
    for (const std::string& name : curve.groups) {
      Group& group = groups[indices.at(name)];
      group.kinds.insert(curve.kind);
      for (const Point point : curve.points) group.box.add(to_complex(point));
    }
  }
  return groups;
}

/// The two groups of the boundary that are furthest apart, and do not touch. Up and down counts a
/// little more than across. The lower or left one is first.
std::optional<std::pair<const Group*, const Group*>> grips_of(const std::vector<Group>& groups) {
  std::vector<const Group*> candidates;
  for (const Group& group : groups) {
    if (group.is_only(Kind::boundary) && group.name != "*") candidates.push_back(&group);
  }
  std::ranges::stable_sort(candidates, std::greater(), &Group::length);
  candidates.resize(std::min(candidates.size(), most_candidates));
  std::optional<std::pair<const Group*, const Group*>> best;
  double furthest = 0;
  for (const Group* held : candidates) {
    for (const Group* pulled : candidates) {
      const Complex gap = pulled->box.center() - held->box.center();
      const double distance = std::max(gap.real(), 1.01 * gap.imag());
      if (distance <= furthest || held->box.widened(0.01 * distance).overlaps(pulled->box))
        continue;
      furthest = distance;
      best = {held, pulled};
    }
  }
  return best;
}

std::string header_of(std::string_view table, const std::string& name) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c == '-';
  };
  const bool is_bare = !name.empty() && std::ranges::all_of(name, is_plain);
  return fmt::format("[{}.{}]", table, is_bare ? name : quoted_text(name));
}

/// The tables that load a body. Marks the groups that they use.
std::string loads_of(const std::vector<Group>& groups, const Box& extent,
                     std::set<const Group*>& used) {
  if (const auto grips = grips_of(groups)) {
    const auto [held, pulled] = *grips;
    used = {held, pulled};
    const Complex gap = pulled->box.center() - held->box.center();
    const bool is_across = gap.real() > 1.01 * gap.imag();
    return fmt::format("{}\ndisplacement = [0, 0]\n\n{}\ndisplacement = [{:.2g}, {:.2g}]\n",
                       header_of("boundary", held->name), header_of("boundary", pulled->name),
                       is_across ? strain * gap.real() : 0, is_across ? 0 : strain * gap.imag());
  }
  const double level = extent.low.imag();
  return fmt::format(
      "# \"*\" is every edge that has no other condition. This stretches the body along y.\n"
      "[boundary.\"*\"]\ndisplacement = [0, \"{} * {}\"]\n",
      strain, level == 0 ? "y" : fmt::format("(y {} {})", level < 0 ? '+' : '-', std::abs(level)));
}

}  // namespace

}  // namespace kerf::io

namespace kerf {

using namespace io;

std::string starter_problem(const MeshSummary& mesh, const std::filesystem::path& path) {
  const Box extent = extent_of(mesh);
  const std::vector<Group> groups = groups_of(mesh);
  std::string text = fmt::format(
      R"(# A starting point: the material and the loads are examples. outline.svg shows the groups.
# The mesh spans x from {:g} to {:g} and y from {:g} to {:g}. Give all numbers in units that suit it.

physics = "elasticity"  # Or "potential", with the keys potential, flux, robin and floating.
mesh = {}
tolerance = 1e-3        # For a first look. The default is 1e-6.
# corner_angle = 30     # Fits smooth curves through the vertices that turn by fewer degrees.

[material]
young = 210e3
poisson = 0.3
plane = "strain"        # Or "stress", for a thin sheet.

)",
      extent.low.real(), extent.high.real(), extent.low.imag(), extent.high.imag(),
      quoted_text(path.string()));

  std::set<const Group*> used;
  text += mesh.loops > 0 ? loads_of(groups, extent, used) : "[remote]\nstress = { yy = 100 }\n";
  std::string others;
  for (const Group& group : groups) {
    if (group.is_only(Kind::slit)) {
      text +=
          fmt::format("\n{}  # A slit. It may take a pressure.\n", header_of("crack", group.name));
    } else if (group.is_only(Kind::inner)) {
      // Without cells such a line must have a role. Among them it may be an interface or a guide.
      text +=
          fmt::format("\n# This group is not on the boundary. The table makes it a crack.\n{}{}\n",
                      mesh.cell_groups.empty() ? "" : "# ", header_of("crack", group.name));
    } else if (!used.contains(&group)) {
      others += "# " + header_of("boundary", group.name) + '\n';
    }
  }
  if (mesh.loops > 0) {
    text += R"(
# An edge without a condition is free. A table takes traction = [tx, ty], pressure, displacement,
# displacement_x, displacement_y or displacement_normal, as numbers or expressions in x and y.
)";
    text += others + fmt::format("# [boundary.NEW_NAME]\n# where = \"x < {:g}\"\n",
                                 extent.low.real() + 1e-3 * extent.width());
  }
  if (mesh.cell_groups.size() > 1) {
    text += "\n# A group of cells may have a material of its own.\n# " +
            header_of("region", mesh.cell_groups.back()) + "\n# young = 70e3\n# poisson = 0.33\n";
  }
  const Complex center = extent.center();
  return text + fmt::format(R"(
# [[curve]]
# name = "NEW_CRACK"
# points = [[{0:g}, {1:g}], [{2:g}, {1:g}]]
# [crack.NEW_CRACK]

# [output]
# probes = [[{0:g}, {1:g}]]
)",
                            center.real(), center.imag(), center.real() + 0.1 * extent.width());
}

}  // namespace kerf
