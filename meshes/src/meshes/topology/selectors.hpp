#pragma once

#include <vector>

#include "meshes/topology/graph.hpp"

namespace kerf::meshes {

/// Whether the selector holds in the middle of the piece, with the domain on one side or the other.
[[nodiscard]] bool may_select(const Selector& selector, const Piece& piece);

/// Adds group first_group + i to each unit that is no crack or interface and on which selector i
/// holds throughout. Pieces must have the domain on their left. Throws InputError if one selects
/// nothing.
void apply_selectors(Graph& graph, const std::vector<Selector>& selectors, int first_group);

}  // namespace kerf::meshes
