#pragma once

#include <optional>
#include <string>
#include <vector>

#include "meshes/topology/graph.hpp"

namespace kerf::meshes {

/// What encloses a material, or a part of it: one closed typed curve, the border of a group of
/// cells, or all other curves of a group together. Piece::loops refers to these.
struct Loop {
  /// An index into Roles::materials, and the name there.
  int material = 0;
  std::string name;
  bool is_one_curve = false;
  bool is_typed = false;
  /// The group of its typed curves, if that has a condition.
  std::optional<int> named_group = {};
  /// Whether that condition has made an outline of it.
  bool is_outline = false;
};

/// Marks the pieces that enclose the materials, and adds the borders of groups of cells. A curve
/// that does nothing else becomes Source::region. Pieces that coincide from end to end are merged.
[[nodiscard]] std::vector<Loop> add_loops(std::vector<Piece>& pieces, const Model& model,
                                          const Roles& roles);

/// Throws InputError at a loose end of a loop, or where a typed one crosses itself.
void check_loops_close(const Graph& graph, const std::vector<Loop>& loops);

/// With faces on the pieces' sides: the loops that enclose each face, sorted.
[[nodiscard]] std::vector<std::vector<int>> find_enclosing_loops(const Graph& graph,
                                                                 std::size_t n_faces);

/// Makes a boundary of the outer rim of regions: where that completes an outline of mesh lines
/// and, if `needs_outline`, wherever no other curve is closed.
void turn_rims_into_outlines(Graph& graph, bool needs_outline);

/// Whether curves close that are neither cracks nor mere outlines of regions.
[[nodiscard]] bool has_outline(const Graph& graph);

/// Throws an InputError that opens with the region's name.
[[noreturn]] void fail_on_region(const Loop& loop, const std::string& cause);

}  // namespace kerf::meshes
