#include "bem/structure/statement.hpp"

#include <algorithm>
#include <array>

#include "meshes/model.hpp"

namespace kerf::bem {

std::string name_of(Key key) {
  constexpr std::array names{"crack",
                             "potential",
                             "flux",
                             "robin",
                             "floating",
                             "traction",
                             "pressure",
                             "displacement",
                             "displacement_x",
                             "displacement_y",
                             "displacement_normal",
                             "friction"};
  return names.at(static_cast<std::size_t>(key));
}

bool are_compatible(Key a, Key b) {
  if (a > b) std::swap(a, b);
  const bool along_axis = b == Key::displacement_x || b == Key::displacement_y;
  if (a == Key::crack) return b == Key::friction;
  if (a == Key::traction) return along_axis || b == Key::displacement_normal;
  if (a == Key::pressure) return along_axis;
  return a == Key::displacement_x && b == Key::displacement_y;
}

int Statement::find_group(const std::string& name) const {
  if (name == "*") return other_edges;
  std::vector<std::string> defined;
  for (const meshes::Selector& selector : selectors) {
    if (selector.name == name) return count_of(geometry.model().groups) + count_of(defined);
    defined.push_back(selector.name);
  }
  return meshes::find_group(geometry, name, defined);
}

void Statement::assign(Assignment assignment) {
  const std::string& name = assignment.name;
  assignment.group = find_group(name);
  if (assignment.key == Key::crack &&
      (assignment.group == other_edges || assignment.group >= count_of(geometry.model().groups))) {
    throw InputError("\"" + name +
                         "\" selects boundary edges, so it cannot be a crack. Name a group of "
                         "lines in the mesh or a typed curve.",
                     name);
  }
  std::vector<Key>& given = keys[assignment.group];
  if (assignment.key == Key::friction && std::ranges::find(given, Key::crack) == given.end()) {
    throw InputError(
        "group \"" + name + "\" has friction but is not a crack. Make it a crack first.", name);
  }
  for (const Key earlier : given) {
    if (are_compatible(earlier, assignment.key)) continue;
    throw InputError("group \"" + name + "\" has two conditions on the same component, " +
                         name_of(earlier) + " and " + name_of(assignment.key) +
                         ". Keep one of them.",
                     name);
  }
  given.push_back(assignment.key);
  assignments.push_back(std::move(assignment));
}

void Statement::fill(Material material) {
  meshes::check_material(geometry, material.name);
  if (std::ranges::find(materials, material.name, &Material::name) != materials.end()) {
    throw InputError("the region \"" + material.name + "\" has two materials. Keep one of them.",
                     material.name);
  }
  materials.push_back(std::move(material));
}

}  // namespace kerf::bem
