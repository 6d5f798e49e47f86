#include "meshes/topology/selectors.hpp"

#include <algorithm>

#include "meshes/text.hpp"

namespace kerf::meshes {
namespace {

/// The pieces of each unit, from junction to junction.
std::vector<Chain> find_units(const Graph& graph) {
  std::vector<int> partners(2 * graph.pieces.size(), no_partner);
  for (const std::vector<int>& ends : graph.ends_by_vertex()) {
    if (ends.size() == 2 && graph.piece_of(ends[0]).unit == graph.piece_of(ends[1]).unit &&
        is_overlaid(graph.piece_of(ends[0])) == is_overlaid(graph.piece_of(ends[1]))) {
      partners[ends[0]] = ends[1];
      partners[ends[1]] = ends[0];
    }
  }
  return find_chains(partners);
}

/// With the domain on the segment's left if `side` is 1, and on its right if it is -1.
bool holds_beside(const Selector& selector, const Segment& segment, double s, double side) {
  const Complex position = segment.position(s);
  const Complex tangent = side * segment.derivative(s) / std::abs(segment.derivative(s));
  return selector.holds({position.real(), position.imag()}, {tangent.imag(), -tangent.real()});
}

bool holds_at(const Selector& selector, const Piece& piece, double s) {
  return holds_beside(selector, piece.segment, s, 1) &&
         (piece.right == outside || holds_beside(selector, piece.segment, s, -1));
}

bool holds_throughout(const Selector& selector, const Graph& graph, const Chain& unit) {
  constexpr int n_steps = 32;
  double length = 0;
  for (const int entry : unit.entries) {
    length += graph.piece_of(entry).segment.length();
  }
  // "y > 0" should hold on a side that starts at y = 0.
  const double inset = unit.is_closed ? 0 : 1e-6 * length;
  double before = 0;
  for (const int entry : unit.entries) {
    const Piece& piece = graph.piece_of(entry);
    const double own = piece.segment.length();
    const double from = std::max(0.0, inset - before) / own;
    const double to = std::min(own, length - inset - before) / own;
    for (int i = 0; i <= n_steps && from <= to; ++i) {
      const double s = 2 * (from + (to - from) * i / n_steps) - 1;
      if (!holds_at(selector, piece, entry % 2 == 0 ? s : -s)) {
        return false;
      }
    }
    before += own;
  }
  return true;
}

}  // namespace

bool may_select(const Selector& selector, const Piece& piece) {
  return holds_beside(selector, piece.segment, 0, 1) ||
         holds_beside(selector, piece.segment, 0, -1);
}

void apply_selectors(Graph& graph, const std::vector<Selector>& selectors, int first_group) {
  if (selectors.empty()) {
    return;
  }
  const std::vector<Chain> units = find_units(graph);
  int group = first_group;
  for (const Selector& selector : selectors) {
    bool has_match = false;
    for (const Chain& unit : units) {
      if (!is_overlaid(graph.piece_of(unit.entries[0])) &&
          holds_throughout(selector, graph, unit)) {
        has_match = true;
        for (const int entry : unit.entries) {
          graph.pieces[entry / 2].groups.push_back(group);
        }
      }
    }
    if (!has_match) {
      throw InputError(
          concat("the `where` of ", in_quotes(selector.name),
                 " selects no boundary edge. It must hold along a whole mesh edge, polyline side "
                 "or arc: allow for rounding, as in x < 1e-9, or put a vertex where the group "
                 "should end.",
                 std::any_of(graph.pieces.begin(), graph.pieces.end(),
                             [](const Piece& piece) { return piece.is_interface; })
                     ? " A curve between two materials is no boundary."
                     : ""),
          selector.name);
    }
    ++group;
  }
}

}  // namespace kerf::meshes
