#pragma once

#include <vector>

#include "meshes/regions/loops.hpp"

namespace kerf::meshes {

/// Whether a condition can only be meant for the typed curves of regions: it is on their name, or
/// it is on selected or left-over edges while every other curve is named.
[[nodiscard]] bool conditions_need_regions(const std::vector<Piece>& pieces,
                                           const std::vector<Loop>& loops, const Model& model,
                                           const Roles& roles);

/// A region's typed curve that has a condition is an outline, unless it shares a side with an
/// outline or with another such curve. Makes it one, and sets Loop::is_outline.
void settle_named_loops(Graph& graph, std::vector<Loop>& loops);

/// Adds to the domain the typed regions that lie outside it and share a side with it, or that
/// together make a body. Their shared sides become Source::region, and their other sides outlines.
/// A region that overlaps a body is left to be cut at its boundary. Conditions on the names of
/// these curves are kept to the parts that are then outlines.
void bond_regions(Graph& graph, const std::vector<Loop>& loops, const Model& model,
                  const Roles& roles);

}  // namespace kerf::meshes
