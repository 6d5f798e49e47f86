#include "meshes/regions/loops.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "meshes/cells/cell_groups.hpp"
#include "meshes/cells/pieces.hpp"
#include "meshes/text.hpp"
#include "meshes/topology/connect.hpp"
#include "meshes/topology/disjoint_sets.hpp"
#include "meshes/topology/faces.hpp"

namespace kerf::meshes {
namespace {

/// The borders of groups of cells. `loops_by_group` follows RawMesh::groups.
std::vector<Piece> cell_borders(const Model& model,
                                const std::vector<std::vector<int>>& loops_by_group) {
  const RawMesh& mesh = *model.mesh;
  std::vector<std::vector<int>> loops_by_set(mesh.group_sets.size());
  for (std::size_t set = 0; set < loops_by_set.size(); ++set) {
    for (const int group : mesh.group_sets[set]) {
      add_distinct(loops_by_set[set], loops_by_group[group]);
    }
  }
  // Within a group, the two faces of a slit or a seam cancel.
  Graph graph = connect(to_pieces(mesh, find_borders(mesh, loops_by_set), Source::region,
                                  model.pieces.back().unit + 1),
                        model.groups);
  std::erase_if(graph.pieces, [](const Piece& piece) { return piece.loops.empty(); });
  return std::move(graph.pieces);
}

/// `loops_by_group` follows Model::groups. Each closed typed curve gets a loop of its own.
void mark_curves(std::vector<Piece>& pieces, const std::vector<std::vector<int>>& loops_by_group,
                 const std::vector<bool>& is_named, std::vector<Loop>& loops) {
  for (auto first = pieces.begin(); first != pieces.end();) {
    const bool is_typed = first->source == Source::typed;
    const auto last = std::find_if(first + 1, pieces.end(), [&](const Piece& piece) {
      return !is_typed || piece.curve != first->curve;
    });
    std::vector<int> own;
    for (const int group : first->groups) {
      add_distinct(own, loops_by_group[group]);
    }
    if (is_typed && std::abs(first->segment.start - std::prev(last)->segment.end) <=
                        tolerance_between(*first, *std::prev(last))) {
      for (int& loop : own) {
        loops.push_back({loops[loop].material, loops[loop].name, true});
        loop = static_cast<int>(loops.size()) - 1;
      }
    }
    // Whether a typed curve with a condition is an outline depends on the sides that it shares.
    const bool may_bond = is_typed && !first->is_crack;
    for (const int loop : own) {
      loops[loop].is_typed = may_bond;
      if (may_bond && is_in_any(*first, is_named)) {
        loops[loop].named_group = first->groups.front();
      }
    }
    for (; first != last; ++first) {
      first->loops = own;
      if (!own.empty() && first->source < Source::cell_boundary &&
          (may_bond || !is_in_any(*first, is_named))) {
        first->is_mesh_line = first->source == Source::mesh_line;
        first->source = Source::region;
      }
    }
  }
}

/// In an exterior domain, cells that are all of some region are an inclusion and no obstacle.
void embed_cells(std::vector<Piece>& pieces, const std::vector<bool>& is_named,
                 const std::vector<bool>& is_of_cells) {
  const auto bounds_region = [&](const Piece& piece) {
    return piece.source != Source::cell_boundary ||
           std::any_of(piece.loops.begin(), piece.loops.end(), [&](int loop) {
             return loop < static_cast<int>(is_of_cells.size()) && is_of_cells[loop];
           });
  };
  if (std::all_of(pieces.begin(), pieces.end(), bounds_region)) {
    for (Piece& piece : pieces) {
      if (piece.source == Source::cell_boundary && !is_in_any(piece, is_named)) {
        piece.source = Source::region;
      }
    }
  }
}

}  // namespace

void fail_on_region(const Loop& loop, const std::string& cause) {
  throw InputError(concat("region ", in_quotes(loop.name), cause), loop.name);
}

std::vector<Loop> add_loops(std::vector<Piece>& pieces, const Model& model, const Roles& roles) {
  std::vector<Loop> loops;
  std::vector<bool> is_of_cells;
  std::vector<std::vector<int>> by_curve_group(model.groups.size());
  std::vector<std::vector<int>> by_cell_group(model.mesh ? model.mesh->groups.size() : 0);
  for (const std::string& name : roles.materials) {
    const int loop = static_cast<int>(loops.size());
    loops.push_back({loop, name});
    const auto of_cells = model.mesh ? find_cell_groups(*model.mesh, name) : std::vector<int>();
    is_of_cells.push_back(!of_cells.empty());
    for (const int group : of_cells) {
      by_cell_group[group].push_back(loop);
    }
    if (of_cells.empty()) {
      by_curve_group.at(look_up_group(model, name)).push_back(loop);
    }
  }
  const std::vector<bool> is_named = named_groups(model, roles);
  mark_curves(pieces, by_curve_group, is_named, loops);
  std::erase_if(pieces, [&](const Piece& piece) { return is_ignored(piece, is_named); });
  const bool has_cells = std::count(is_of_cells.begin(), is_of_cells.end(), true) > 0;
  if (has_cells) {
    std::vector<Piece> borders = cell_borders(model, by_cell_group);
    std::move(borders.begin(), borders.end(), std::back_inserter(pieces));
  }
  Graph graph = join_ends(std::move(pieces));
  merge_doubles(graph, model.groups);
  pieces = std::move(graph.pieces);
  if (has_cells && roles.exterior) {
    embed_cells(pieces, is_named, is_of_cells);
  }
  return loops;
}

void check_loops_close(const Graph& graph, const std::vector<Loop>& loops) {
  std::vector<int> present;
  for (const auto& ends : graph.ends_by_vertex()) {
    present.clear();
    for (const int end : ends) {
      const std::vector<int>& own = graph.piece_of(end).loops;
      present.insert(present.end(), own.begin(), own.end());
    }
    std::sort(present.begin(), present.end());
    for (auto first = present.begin(); first != present.end();) {
      const auto last = std::upper_bound(first, present.end(), *first);
      const Complex position = graph.vertices[graph.vertex_of(ends[0])];
      if ((last - first) % 2 == 1) {
        fail_on_region(loops[*first],
                       concat(" is not closed: its curve ends at ", to_text(position),
                              ". Close it. It may run along the boundary, or beyond it."));
      }
      if (last - first > 2 && loops[*first].is_one_curve) {
        fail_on_region(loops[*first], concat(" crosses or touches itself at ", to_text(position),
                                             ". Check the order of its points."));
      }
      first = last;
    }
  }
}

std::vector<std::vector<int>> find_enclosing_loops(const Graph& graph, std::size_t n_faces) {
  const std::vector<std::vector<const Piece*>> borders = borders_of_faces(graph, n_faces);
  std::vector<std::vector<int>> enclosing(n_faces);
  std::vector<bool> is_reached(n_faces);
  is_reached[0] = true;
  for (std::vector<int> pending{0}; !pending.empty();) {
    const int face = pending.back();
    pending.pop_back();
    for (const Piece* piece : borders[face]) {
      const int neighbour = piece->left == face ? piece->right : piece->left;
      if (!is_reached[neighbour]) {
        is_reached[neighbour] = true;
        enclosing[neighbour] = enclosing[face];
        toggle(enclosing[neighbour], piece->loops);
        pending.push_back(neighbour);
      }
    }
  }
  return enclosing;
}

bool has_outline(const Graph& graph) {
  DisjointSets components(graph.vertices.size());
  return std::any_of(graph.pieces.begin(), graph.pieces.end(), [&](const Piece& piece) {
    return !is_overlaid(piece) && !components.unite(piece.start, piece.end);
  });
}

void turn_rims_into_outlines(Graph& graph, bool needs_outline) {
  const bool takes_all = needs_outline && !has_outline(graph);
  if (!takes_all && std::none_of(graph.pieces.begin(), graph.pieces.end(),
                                 [](const Piece& piece) { return piece.is_mesh_line; })) {
    return;
  }
  (void)find_faces(graph);
  const auto is_on_rim = [](const Piece& piece) { return (piece.left == 0) != (piece.right == 0); };
  DisjointSets rims(graph.vertices.size());
  for (const Piece& piece : graph.pieces) {
    if (is_on_rim(piece)) {
      rims.unite(piece.start, piece.end);
    }
  }
  std::vector<bool> is_begun(graph.vertices.size());
  for (const Piece& piece : graph.pieces) {
    if (is_on_rim(piece) && piece.source == Source::mesh_line && !piece.is_crack &&
        piece.loops.empty()) {
      is_begun[rims.find(piece.start)] = true;
    }
  }
  for (Piece& piece : graph.pieces) {
    if (piece.source == Source::region && is_on_rim(piece) &&
        (takes_all || (piece.is_mesh_line && is_begun[rims.find(piece.start)]))) {
      piece.source = piece.is_mesh_line ? Source::mesh_line : Source::typed;
    }
  }
}

}  // namespace kerf::meshes
