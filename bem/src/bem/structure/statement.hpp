#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include <kerf/bem/problem.hpp>

#include "bem/physics/physics.hpp"
#include "meshes/layout.hpp"

namespace kerf::bem {

/// The conditions, named as in a problem file.
enum class Key {
  crack,
  potential,
  flux,
  robin,
  floating,
  traction,
  pressure,
  displacement,
  displacement_x,
  displacement_y,
  displacement_normal,
  friction,
};

std::string name_of(Key key);

/// Whether one edge can take both conditions.
bool are_compatible(Key a, Key b);

/// The group "*".
constexpr int other_edges = -1;

/// One condition on one group.
struct Assignment {
  Key key;
  /// As the user wrote it.
  std::string name;
  /// The value, the x component, or Robin's coefficient.
  ScalarField first;
  /// The y component, a crack's shear, or Robin's ambient value.
  ScalarField second = 0.0;
  /// As in meshes::Roles, or other_edges.
  int group = other_edges;
};

struct Material {
  /// Of a group of cells or a closed curve.
  std::string name;
  std::shared_ptr<const Physics> physics;
};

/// A problem as the user stated it.
struct Statement {
  Geometry geometry;
  std::shared_ptr<const Physics> physics;
  std::optional<Domain> domain = {};
  std::vector<meshes::Selector> selectors = {};
  std::vector<Assignment> assignments = {};
  std::optional<Gradient> remote_gradient = {};
  std::optional<double> remote_flux = {};
  std::vector<Material> materials = {};
  /// The keys of each group's assignments.
  std::map<int, std::vector<Key>> keys = {};

  /// The index of a group. Throws InputError if there is none of that name.
  [[nodiscard]] int find_group(const std::string& name) const;
  /// Finds the group and adds the condition. Throws InputError if it conflicts.
  void assign(Assignment assignment);
  /// Throws InputError if there is no such region, or it has a material already.
  void fill(Material material);
};

}  // namespace kerf::bem
