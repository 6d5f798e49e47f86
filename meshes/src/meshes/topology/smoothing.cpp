#include "meshes/topology/smoothing.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

#include "meshes/curves/noise.hpp"
#include "meshes/curves/polynomial.hpp"
#include "meshes/curves/spline.hpp"
#include "meshes/text.hpp"
#include "meshes/topology/connect.hpp"
#include "meshes/topology/reshape.hpp"

namespace kerf::meshes {
namespace {

constexpr double degree = std::numbers::pi / 180;

/// Chains through the vertices at which just one way on turns by less than the angle. A crack
/// continues only a crack and, at a junction, a region's curve only another.
std::vector<Chain> find_gentle_chains(const Graph& graph, double angle) {
  std::vector<int> choices(2 * graph.pieces.size(), no_partner);
  for (const std::vector<int>& ends : graph.ends_by_vertex()) {
    for (const int end : ends) {
      // The margin keeps a turn of just this angle a corner, whatever the rounding.
      const auto continues = [&](int other) {
        const Piece& a = graph.piece_of(end);
        const Piece& b = graph.piece_of(other);
        return other != end && a.is_crack == b.is_crack &&
               (ends.size() == 2 || is_overlaid(a) == is_overlaid(b)) &&
               std::abs(graph.turn(end, other)) < angle * (1 - 1e-7);
      };
      if (std::count_if(ends.begin(), ends.end(), continues) == 1) {
        choices[end] = *std::find_if(ends.begin(), ends.end(), continues);
      }
    }
  }
  std::vector<int> partners = choices;
  for (int end = 0; end < 2 * graph.n_pieces(); ++end) {
    if (choices[end] != no_partner && choices[choices[end]] != end) {
      partners[end] = no_partner;
    }
  }
  return find_chains(partners);
}

/// The turn on entering the chain's piece i; 0 at the ends of an open chain.
double turn_before(const Graph& graph, const Chain& chain, std::size_t i) {
  const std::size_t n = chain.entries.size();
  if (!chain.is_closed && i % n == 0) {
    return 0;
  }
  return graph.turn(other_end(chain.entries[(i + n - 1) % n]), chain.entries[i % n]);
}

/// Appends to the shape of each piece that the fit changes, in the piece's own direction.
void smooth_chain(const Graph& graph, const Chain& chain,
                  std::vector<std::vector<Segment>>& shapes) {
  std::vector<SplineSpan> spans;
  std::vector<int> entries;
  for (std::size_t i = 0; i < chain.entries.size(); ++i) {
    const Segment segment = graph.leaving(chain.entries[i]);
    const bool has_kink = std::abs(turn_before(graph, chain, i)) > negligible_kink ||
                          std::abs(turn_before(graph, chain, i + 1)) > negligible_kink;
    if (graph.piece_of(chain.entries[i]).is_exact || (!segment.is_straight() && !has_kink)) {
      spans.push_back({segment, true});
    } else {
      // A curved element gives its nodes as samples.
      const int order = graph.piece_of(chain.entries[i]).order;
      for (int j = 0; j < order; ++j) {
        spans.push_back({Segment::line(segment.position(2.0 * j / order - 1),
                                       segment.position(2.0 * (j + 1) / order - 1))});
      }
    }
    entries.resize(spans.size(), chain.entries[i]);
  }
  fix_straight_sides(spans, chain.is_closed);
  fit_spline(spans, chain.is_closed);
  for (std::size_t i = 0; i < spans.size(); ++i) {
    if (!graph.piece_of(entries[i]).is_exact) {
      std::vector<Segment>& shape = shapes[entries[i] / 2];
      const bool is_reversed = entries[i] % 2 == 1;
      const auto parts =
          well_shaped_parts(is_reversed ? spans[i].segment.reversed() : spans[i].segment);
      shape.insert(is_reversed ? shape.begin() : shape.end(), parts.begin(), parts.end());
    }
  }
}

/// The tangent of a spline moves by at most three times the change in the slope of a chord, whose
/// two ends both carry noise.
void set_direction_errors(Graph& graph, const Chain& chain) {
  std::vector<Complex> samples;
  samples.reserve(chain.entries.size());
  for (const int entry : chain.entries) {
    samples.push_back(graph.vertices[graph.vertex_of(entry)]);
  }
  const Noise noise(samples);
  for (const int entry : chain.entries) {
    Piece& piece = graph.pieces[entry / 2];
    if (!piece.is_exact) {
      piece.direction_error =
          std::max(piece.direction_error,
                   3 * 2 * noise.on_curve(piece.size) * piece.order / piece.segment.length());
    }
  }
}

}  // namespace

std::vector<Piece> smooth_corners(std::vector<Piece> pieces, double corner_angle) {
  Graph graph = join_ends(std::move(pieces));
  std::vector<std::vector<Segment>> shapes(graph.pieces.size());
  for (const Chain& chain : find_gentle_chains(graph, corner_angle * degree)) {
    if (chain.entries.size() > 1) {
      smooth_chain(graph, chain, shapes);
      set_direction_errors(graph, chain);
    }
  }
  return reshape(std::move(graph), std::move(shapes));
}

std::string warn_of_facets(std::vector<Piece> pieces, const std::vector<std::string>& names) {
  constexpr int n_telling_turns = 3;  // In a row, and all the same way.
  std::erase_if(pieces, [](const Piece& piece) { return !piece.segment.is_straight(); });
  const Graph graph = join_ends(std::move(pieces));
  for (const Chain& chain : find_gentle_chains(graph, steepest_facet)) {
    int n_turns = 0;
    double previous = 0;
    for (std::size_t i = 0; i < chain.entries.size(); ++i) {
      const Piece& piece = graph.piece_of(chain.entries[i]);
      const double turn = turn_before(graph, chain, i);
      if (std::abs(turn) < 1e-5 + 4 * piece.rounding / piece.segment.length()) {
        continue;
      }
      n_turns = turn * std::exchange(previous, turn) > 0 ? n_turns + 1 : 1;
      if (n_turns == n_telling_turns) {
        return concat(describe(piece, names), " looks faceted near ",
                      to_text(graph.vertices[graph.vertex_of(chain.entries[i])]),
                      ", where it turns by ", to_text(std::abs(turn) / degree),
                      " degrees. It is solved as given, with a corner at each vertex. If it stands "
                      "for a smooth curve, set corner_angle above the largest such turn.");
      }
    }
  }
  return {};
}

}  // namespace kerf::meshes
