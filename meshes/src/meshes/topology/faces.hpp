#pragma once

#include <vector>

#include "meshes/topology/graph.hpp"

namespace kerf::meshes {

/// Sets `left` and `right` of each piece to a face of the connected graph. Face 0 reaches
/// infinity. Returns each face's depth: the fewest outlines crossed on the way to it from there.
/// Cracks, the curves of regions and embedded lines are not outlines.
[[nodiscard]] std::vector<int> find_faces(Graph& graph);

/// With faces on the pieces' sides: for each face, the pieces that part it from another.
[[nodiscard]] std::vector<std::vector<const Piece*>> borders_of_faces(const Graph& graph,
                                                                      std::size_t n_faces);

}  // namespace kerf::meshes
