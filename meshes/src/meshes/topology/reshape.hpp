#pragma once

#include <vector>

#include "meshes/topology/graph.hpp"

namespace kerf::meshes {

/// A turn, in radians, that rounding alone leaves between two segments with one tangent.
constexpr double negligible_kink = 1e-12;

/// Replaces each piece by one for each segment of its shape, unless that is empty. Ends that lay
/// on the middle of a piece move with it.
[[nodiscard]] std::vector<Piece> reshape(Graph graph, std::vector<std::vector<Segment>> shapes);

}  // namespace kerf::meshes
