#include "meshes/topology/joints.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

#include "meshes/curves/polynomial.hpp"
#include "meshes/text.hpp"
#include "meshes/topology/connect.hpp"
#include "meshes/topology/element_ends.hpp"
#include "meshes/topology/reshape.hpp"

namespace kerf::meshes {
namespace {

/// A ripple of slope e changes the stress along a boundary by 2 e, so this stands for 1%.
constexpr double doubtful_slope = 0.005;

/// Whether each node is further from either end than the one before, as on half a circle.
bool recedes(const std::vector<Complex>& nodes) {
  const auto recedes_from = [&](int end) {
    const std::vector<Complex> offsets = offsets_from_end(nodes, end);
    const auto returns = [](Complex a, Complex b) { return std::abs(b) <= std::abs(a); };
    return offsets.front() != 0.0 &&
           std::adjacent_find(offsets.begin(), offsets.end(), returns) == offsets.end();
  };
  return recedes_from(0) && recedes_from(1);
}

/// Makes one piece of the parts of each element. Those that are cut, or curl too far to be fitted,
/// lose their nodes and so stay as they are.
std::vector<Piece> whole_elements(std::vector<Piece> pieces) {
  std::vector<Piece> whole;
  for (auto first = pieces.begin(); first != pieces.end();) {
    const auto last = std::find_if(first + 1, pieces.end(), [&](const Piece& piece) {
      return first->nodes.empty() || piece.nodes != first->nodes;
    });
    const bool is_whole =
        !first->nodes.empty() && recedes(first->nodes) &&
        std::none_of(first, last, [](const Piece& piece) { return piece.was_cut; }) &&
        std::abs(first->segment.start - first->nodes.front()) <=
            tolerance_between(*first, *first) &&
        std::abs(last[-1].segment.end - first->nodes.back()) <= tolerance_between(*first, *first);
    if (is_whole && last - first > 1) {
      first->segment = polynomial_through(first->nodes);
    }
    for (auto part = first; part != (is_whole ? first + 1 : last); ++part) {
      if (!is_whole) {
        part->nodes.clear();
      }
      whole.push_back(std::move(*part));
    }
    first = last;
  }
  return whole;
}

/// What an element must do at one end, leaving the vertex.
struct Target {
  EndShape shape;
  /// An estimate of the error of its tangent.
  double doubt = 0;
};

Target target_at_joint(const Graph& graph, const std::vector<ElementEnd>& ends, int end) {
  const ElementEnd& own = ends[end];
  const std::vector<Complex>& beyond = graph.piece_of(own.partner).nodes;
  if (beyond.empty()) {
    return {{-graph.away_from(own.partner)}};
  }
  if (own.is_linked) {
    const NodeFit fit = fit_nodes(offsets_from_end(graph.piece_of(end).nodes, end % 2),
                                  offsets_from_end(beyond, own.partner % 2));
    return {{fit.tangent, fit.curvature}, fit.last_term};
  }
  // The least-squares mean of the two sides' tangents.
  const ElementEnd& other = ends[own.partner];
  return {{own.fit.tangent / (own.error * own.error) -
           other.fit.tangent / (other.error * other.error)}};
}

/// With its mirror image in a straight edge, an element would make a joint like any other.
Target target_at_corner(const Graph& graph, const ElementEnd& own, const std::vector<int>& around) {
  for (const int other : around) {
    const Complex along = graph.away_from(other);
    const Complex across = along * Complex(0, cross(along, own.fit.tangent) > 0 ? 1 : -1);
    if (graph.piece_of(other).segment.is_straight() &&
        std::abs(angle_between(across, own.fit.tangent)) <= own.error) {
      return {{across}};
    }
  }
  return {};
}

std::vector<Target> find_targets(const Graph& graph, const std::vector<ElementEnd>& ends) {
  std::vector<Target> targets(ends.size());
  for (const std::vector<int>& around : graph.ends_by_vertex()) {
    for (const int end : around) {
      if (ends[end].partner != no_partner) {
        targets[end] = target_at_joint(graph, ends, end);
      } else if (!graph.piece_of(end).nodes.empty()) {
        targets[end] = target_at_corner(graph, ends[end], around);
      }
    }
  }
  return targets;
}

/// The elements of the smooth lines that have a kink somewhere. Others are exact as they are.
std::vector<int> find_kinked_lines(const Graph& graph, const std::vector<ElementEnd>& ends,
                                   const std::vector<Target>& targets) {
  std::vector<int> partners(ends.size(), no_partner);
  for (std::size_t end = 0; end < ends.size(); ++end) {
    if (ends[end].partner != no_partner && !graph.piece_of(ends[end].partner).nodes.empty()) {
      partners[end] = ends[end].partner;
    }
  }
  const auto is_kinked = [&](int end) {
    const std::optional<Complex>& tangent = targets[end].shape.tangent;
    const int other = ends[end].partner;
    return tangent &&
           std::abs(other != no_partner
                        ? graph.turn(end, other)
                        : angle_between(*tangent, graph.away_from(end))) > negligible_kink;
  };
  std::vector<int> elements;
  for (const Chain& chain : find_chains(partners)) {
    if (std::any_of(chain.entries.begin(), chain.entries.end(),
                    [&](int entry) { return is_kinked(entry) || is_kinked(other_end(entry)); })) {
      for (const int entry : chain.entries) {
        elements.push_back(entry / 2);
      }
    }
  }
  return elements;
}

EndShape reversed(EndShape shape) {
  if (shape.tangent) {
    shape.tangent = -*shape.tangent;
  }
  if (shape.curvature) {
    shape.curvature = -*shape.curvature;
  }
  return shape;
}

}  // namespace

std::vector<Piece> smooth_joints(std::vector<Piece> pieces, const std::vector<std::string>& names,
                                 std::vector<std::string>& warnings) {
  if (std::all_of(pieces.begin(), pieces.end(),
                  [](const Piece& piece) { return piece.nodes.empty(); })) {
    return pieces;
  }
  Graph graph = join_ends(whole_elements(std::move(pieces)));
  for (Piece& piece : graph.pieces) {
    if (!piece.nodes.empty()) {
      piece.nodes.front() = piece.segment.start;
      piece.nodes.back() = piece.segment.end;
    }
  }
  const std::vector<ElementEnd> ends = find_element_ends(graph);
  const std::vector<Target> targets = find_targets(graph, ends);
  std::vector<std::vector<Segment>> shapes(graph.pieces.size());
  int worst = no_partner;
  for (const int i : find_kinked_lines(graph, ends, targets)) {
    shapes[i] = well_shaped_parts(curve_through(graph.pieces[i].nodes, targets[2 * i].shape,
                                                reversed(targets[2 * i + 1].shape)));
    for (const int end : {2 * i, 2 * i + 1}) {
      if (targets[end].doubt > (worst == no_partner ? doubtful_slope : targets[worst].doubt)) {
        worst = end;
      }
    }
  }
  if (worst != no_partner) {
    warnings.push_back(concat(
        describe(graph.piece_of(worst), names), " is coarsely meshed near ",
        to_text(graph.vertices[graph.vertex_of(worst)]),
        ": its nodes leave its direction in doubt by about ",
        to_text(std::ceil(10 * targets[worst].doubt * 180 / std::numbers::pi) / 10),
        " degrees. Peak values there may be off by more than 1%, which the error estimate does not "
        "count. Refine the mesh there, or raise its order."));
  }
  for (int end = 0; end < 2 * graph.n_pieces(); ++end) {
    Piece& piece = graph.pieces[end / 2];
    const double left_over = shapes[end / 2].empty() ? ends[end].polynomial_error : 0;
    piece.direction_error = std::max(piece.direction_error, ends[end].error + left_over);
  }
  for (int i = 0; i < graph.n_pieces(); ++i) {
    if (shapes[i].empty() && !graph.pieces[i].nodes.empty()) {
      shapes[i] = well_shaped_parts(graph.pieces[i].segment);
    }
    graph.pieces[i].nodes.clear();
  }
  return reshape(std::move(graph), std::move(shapes));
}

}  // namespace kerf::meshes
