#pragma once

#include <functional>
#include <string>
#include <vector>

#include <kerf/meshes/geometry.hpp>

#include "meshes/segment.hpp"

namespace kerf::meshes {

/// Defines a group as the boundary edges on which `holds` is true throughout. The normal points
/// out of the domain.
struct Selector {
  std::string name;
  std::function<bool(Point position, Vector normal)> holds;
};

/// What a problem says about a geometry's groups. Groups are indices into Geometry::groups();
/// selector i is group Geometry::groups().size() + i.
struct Roles {
  bool exterior = false;
  std::vector<int> cracks;
  /// Groups that may lie inside the domain without being cracks.
  std::vector<int> electrodes;
  /// Every group that the problem names. Lines among cells that are in none of them are ignored.
  std::vector<int> named;
  std::vector<Selector> selectors;
  /// Each names a group of cells, by name or number, or a group of closed curves. Where one lies
  /// within another, the inner one holds.
  std::vector<std::string> materials{};
  /// Whether the problem has a condition for the boundary edges that have no other.
  bool names_other_edges = false;
};

/// The region of a place that is not in the domain.
constexpr int outside = -1;
/// The material of a region that is in none of Roles::materials.
constexpr int background = -1;

struct Edge {
  Segment segment;
  /// Indices into Layout::vertices, which hold exactly the segment's start and end.
  int start = 0;
  int end = 0;
  /// The regions on either side, going from start to end. `left` is never `outside`. They are
  /// equal on a crack or electrode that does not cut the domain in two.
  int left = outside;
  int right = outside;
  bool is_crack = false;
  /// Bonds two regions of different materials. It is neither a crack nor a boundary. An electrode
  /// may also lie between two materials, and is then no interface.
  bool is_interface = false;
  /// Sorted indices into Layout::groups.
  std::vector<int> groups;
  /// If it is fitted to samples of a curve, the angle by which its tangent may differ from that
  /// curve's.
  double direction_error = 0;
};

/// The domain as a planar graph: edges meet only at their ends. A region is a connected piece of
/// the domain, where cracks, electrodes and interfaces separate pieces as boundaries do.
struct Layout {
  std::vector<Complex> vertices;
  std::vector<Edge> edges;
  int n_regions = 0;
  /// The region that reaches infinity, or `outside` for an interior problem.
  int unbounded_region = outside;
  /// For each region, an index into Roles::materials, or `background`.
  std::vector<int> materials;
  /// Geometry::groups(), then the selectors' names, then any group that kerf had to make up.
  std::vector<std::string> groups;
  std::vector<std::string> warnings;
};

/// Joins ends, cuts cracks at the boundary and at each other, finds loops, nesting and regions,
/// and merges collinear edges of the same groups. Throws InputError if there is no valid domain.
[[nodiscard]] Layout arrange(const Geometry& geometry, const Roles& roles);

/// Whether the geometry has cells or a closed curve that is no crack. A region's curve counts only
/// if a condition has no other edges to act on. `roles.exterior` is unused.
[[nodiscard]] bool has_closed_boundary(const Geometry& geometry, const Roles& roles);

/// The index in Geometry::groups() of the group with this name or number. Otherwise throws
/// InputError with the nearest match and a list of the groups, `other_names` among them.
[[nodiscard]] int find_group(const Geometry& geometry, const std::string& name,
                             const std::vector<std::string>& other_names = {});

/// Throws InputError, with the nearest match and a list of the candidates, unless the name is
/// that of a group of cells or of curves. Whether the curves close is left to `arrange`.
void check_material(const Geometry& geometry, const std::string& name);

}  // namespace kerf::meshes
