#include <algorithm>
#include <utility>

#include "meshes/layout.hpp"
#include "meshes/model.hpp"
#include "meshes/regions/bonds.hpp"
#include "meshes/regions/materials.hpp"
#include "meshes/text.hpp"
#include "meshes/topology/checks.hpp"
#include "meshes/topology/connect.hpp"
#include "meshes/topology/disjoint_sets.hpp"
#include "meshes/topology/faces.hpp"
#include "meshes/topology/joints.hpp"
#include "meshes/topology/merge.hpp"
#include "meshes/topology/selectors.hpp"
#include "meshes/topology/smoothing.hpp"

namespace kerf::meshes {
namespace {

/// The pieces that take part in the problem, with the cracks and the loops of regions marked.
std::vector<Piece> pieces_in_use(const Geometry& geometry, const Roles& roles,
                                 std::vector<Loop>& loops) {
  const Model& model = geometry.model();
  const std::vector<bool> is_crack = flags_of(roles.cracks, model, roles);
  const std::vector<bool> is_named = named_groups(model, roles);
  std::vector<Piece> pieces;
  pieces.reserve(model.pieces.size());
  for (const Piece& piece : model.pieces) {
    if (!roles.materials.empty() || !is_ignored(piece, is_named)) {
      pieces.push_back(piece);
      pieces.back().is_crack = piece.source == Source::slit || is_in_any(piece, is_crack);
    }
  }
  for (const std::string& name : roles.materials) {
    check_material(geometry, name);
  }
  if (!roles.materials.empty()) {
    loops = add_loops(pieces, model, roles);
  }
  return pieces;
}

std::vector<std::string> group_names(const Model& model, const Roles& roles) {
  std::vector<std::string> names = model.groups;
  for (const Selector& selector : roles.selectors) {
    if (model.group_by_name.contains(selector.name)) {
      throw InputError(concat(in_quotes(selector.name), " is a group already, so `where` cannot ",
                              "define it. Choose another name, or leave `where` out."),
                       selector.name);
    }
    names.push_back(selector.name);
  }
  return names;
}

/// Checks the outlines, and returns for each face whether it is in the domain.
std::vector<bool> find_domain(Graph& graph, const Roles& roles,
                              const std::vector<bool>& is_electrode,
                              const std::vector<std::string>& names) {
  const std::vector<int> depths = find_faces(graph);
  if (roles.materials.empty()) {
    check_outlines(graph, depths, is_electrode, names);
  } else {
    Graph plain = graph;
    std::erase_if(plain.pieces, [](const Piece& piece) { return piece.source == Source::region; });
    const std::vector<int> plain_depths = find_faces(plain);
    check_outlines(plain, plain_depths, is_electrode, names);
  }
  std::vector<bool> is_in_domain(depths.size());
  for (std::size_t face = 0; face < depths.size(); ++face) {
    is_in_domain[face] = (depths[face] % 2 == 0) == roles.exterior;
  }
  return is_in_domain;
}

/// Replaces the faces on the pieces' sides by regions, and turns the domain to their left. Drops
/// the curves of regions where they part no materials.
void assign_regions(Graph& graph, const std::vector<bool>& is_in_domain,
                    const std::vector<int>& materials, Layout& layout) {
  DisjointSets joined(materials.size());
  for (Piece& piece : graph.pieces) {
    if (piece.source == Source::region) {
      piece.is_interface = materials[piece.left] != materials[piece.right];
      if (!piece.is_interface) {
        joined.unite(piece.left, piece.right);
      }
    }
  }
  std::erase_if(graph.pieces, [](const Piece& piece) {
    return piece.source == Source::region && !piece.is_interface;
  });
  std::vector<int> regions(materials.size(), outside);
  for (int face = 0; face < static_cast<int>(regions.size()); ++face) {
    if (joined.find(face) != face) {
      regions[face] = regions[joined.find(face)];
    } else if (is_in_domain[face]) {
      regions[face] = layout.n_regions++;
      layout.materials.push_back(materials[face]);
    }
  }
  layout.unbounded_region = regions[0];
  for (Piece& piece : graph.pieces) {
    piece.left = regions[piece.left];
    piece.right = regions[piece.right];
    if (piece.left == outside && piece.right != outside) {
      reverse(piece);
    }
  }
}

/// Moves the pieces into the layout, with only the vertices that they use.
void move_edges(Graph& graph, Layout& layout) {
  std::vector<int> new_index(graph.vertices.size(), -1);
  for (Edge& edge : graph.pieces) {
    for (int* vertex : {&edge.start, &edge.end}) {
      if (new_index[*vertex] < 0) {
        new_index[*vertex] = static_cast<int>(layout.vertices.size());
        layout.vertices.push_back(graph.vertices[*vertex]);
      }
      *vertex = new_index[*vertex];
    }
    layout.edges.push_back(std::move(edge));
  }
}

}  // namespace

Layout arrange(const Geometry& geometry, const Roles& roles) {
  const Model& model = geometry.model();
  if (model.pieces.empty()) {
    throw InputError("the geometry is empty. Give a mesh or at least one curve.");
  }
  Layout layout;
  layout.groups = group_names(model, roles);
  layout.warnings = model.warnings;
  const std::vector<std::string>& names = layout.groups;
  const std::vector<bool> is_electrode = flags_of(roles.electrodes, model, roles);

  std::vector<Loop> loops;
  std::vector<Piece> pieces =
      smooth_joints(pieces_in_use(geometry, roles, loops), names, layout.warnings);
  if (model.corner_angle > 0) {
    pieces = smooth_corners(std::move(pieces), model.corner_angle);
  } else if (std::string warning = warn_of_facets(pieces, names); !warning.empty()) {
    layout.warnings.push_back(std::move(warning));
  }
  Graph graph = connect(std::move(pieces), names);
  if (!loops.empty()) {
    check_loops_close(graph, loops);
    settle_named_loops(graph, loops);
    turn_rims_into_outlines(graph, !roles.exterior);
    bond_regions(graph, loops, model, roles);
  }
  const std::vector<bool> is_in_domain = find_domain(graph, roles, is_electrode, names);
  const std::vector<int> materials =
      loops.empty() ? std::vector<int>(is_in_domain.size(), background)
                    : find_materials(graph, loops, is_in_domain, layout.warnings);
  assign_regions(graph, is_in_domain, materials, layout);
  check_curves_reach_domain(graph, roles, names);
  std::erase_if(graph.pieces, [](const Piece& piece) { return piece.left == outside; });
  if (!loops.empty()) {
    check_cracks_at_interfaces(graph, layout.materials, roles, names);
  }
  apply_selectors(graph, roles.selectors, static_cast<int>(model.groups.size()));
  check_two_sided_curves(graph, is_electrode, names);
  merge_pieces(graph);
  for (std::string& warning : find_near_misses(graph, names)) {
    layout.warnings.push_back(std::move(warning));
  }
  move_edges(graph, layout);
  return layout;
}

bool has_closed_boundary(const Geometry& geometry, const Roles& roles) {
  const Model& model = geometry.model();
  if (std::any_of(model.pieces.begin(), model.pieces.end(),
                  [](const Piece& piece) { return piece.source == Source::cell_boundary; })) {
    return true;
  }
  if (model.pieces.empty()) {
    return false;
  }
  std::vector<Loop> loops;
  std::vector<Piece> pieces = pieces_in_use(geometry, roles, loops);
  if (conditions_need_regions(pieces, loops, model, roles)) {
    return true;
  }
  std::erase_if(pieces,
                [](const Piece& piece) { return is_overlaid(piece) && !piece.is_mesh_line; });
  Graph graph = connect(std::move(pieces), model.groups);
  turn_rims_into_outlines(graph, false);
  return has_outline(graph);
}

}  // namespace kerf::meshes
