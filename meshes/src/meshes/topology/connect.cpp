#include "meshes/topology/connect.hpp"

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "meshes/curves/contact.hpp"
#include "meshes/text.hpp"
#include "meshes/topology/disjoint_sets.hpp"

namespace kerf::meshes {
namespace {

/// A formula holds its own shape to rounding, so the two sides of a cusp do not touch.
double contact_tolerance(const Piece& a, const Piece& b) {
  return a.is_exact && a.curve == b.curve
             ? 2 * std::max(a.rounding, b.rounding) + 1e-4 * std::min(a.reach, b.reach)
             : tolerance_between(a, b);
}

void move_ends_to_vertices(Graph& graph) {
  for (Piece& piece : graph.pieces) {
    const Complex start = graph.vertices[piece.start];
    const Complex end = graph.vertices[piece.end];
    if (start != piece.segment.start || end != piece.segment.end) {
      piece.segment = piece.segment.with_ends(start, end);
    }
  }
}

[[noreturn]] void fail_on_overlap(const Piece& earlier, const Piece& later, Complex position,
                                  const std::vector<std::string>& names) {
  const bool is_crack_on_curve = earlier.is_crack != later.is_crack;
  const Piece& culprit = is_crack_on_curve && earlier.is_crack ? earlier : later;
  const Piece& other = &culprit == &later ? earlier : later;
  const char* remedy = "Give each stretch of curve only once.";
  if (is_crack_on_curve) {
    remedy = "A crack needs the domain on both sides, and cannot lie along a bond: move it.";
  } else if (!culprit.is_crack && culprit.curve != other.curve) {
    remedy =
        "Give each stretch of curve only once. Two closed curves may share a side only if one of "
        "them is a region: to bond them, make it one, even if its material is the same.";
  }
  throw InputError(concat(describe(culprit, names), " overlaps ",
                          culprit.curve == other.curve ? "itself" : describe(other, names), " at ",
                          to_text(position), ". ", remedy),
                   group_name(culprit, names));
}

struct Cut {
  int piece;
  double s;
  int vertex;
};

void apply_cuts(Graph& graph, std::vector<Cut> cuts) {
  std::sort(cuts.begin(), cuts.end(), [](const Cut& a, const Cut& b) {
    return std::tie(a.piece, a.s, a.vertex) < std::tie(b.piece, b.s, b.vertex);
  });
  std::vector<Piece> parts;
  parts.reserve(graph.pieces.size() + cuts.size());
  auto cut = cuts.begin();
  for (int i = 0; i < graph.n_pieces(); ++i) {
    Piece& rest = graph.pieces[i];
    double from = -1;
    for (; cut != cuts.end() && cut->piece == i; ++cut) {
      if (cut->s > from && cut->s < 1) {
        rest.was_cut = true;
        parts.push_back(rest);
        parts.back().segment = rest.segment.part(from, cut->s);
        parts.back().end = rest.start = cut->vertex;
        from = cut->s;
      }
    }
    if (from > -1) {
      rest.segment = rest.segment.part(from, 1);
    }
    parts.push_back(std::move(rest));
  }
  graph.pieces = std::move(parts);
  move_ends_to_vertices(graph);
}

/// Where a vertex lies on the middle of a piece. The vertex moves onto the piece, so that this
/// stays smooth, unless that would bend a boundary to suit a crack or a region.
std::vector<Cut> find_t_junctions(Graph& graph) {
  const BoxTree tree(graph.boxes());
  const auto ends = graph.ends_by_vertex();
  std::vector<Cut> cuts;
  for (int vertex = 0; vertex < static_cast<int>(ends.size()); ++vertex) {
    const Complex position = graph.vertices[vertex];
    double rounding = 0;
    bool gives_way = true;
    for (const int end : ends[vertex]) {
      rounding = std::max(rounding, graph.piece_of(end).rounding);
      gives_way = gives_way && is_overlaid(graph.piece_of(end));
    }
    tree.for_each_overlapping(box_around(position, rounding), [&](int index) {
      const Piece& host = graph.pieces[index];
      if (host.start == vertex || host.end == vertex) {
        return;
      }
      const Projection foot = project(host.segment, position);
      const auto reaches = [&](int end) {
        return foot.distance <= contact_tolerance(host, graph.piece_of(end));
      };
      if (std::abs(foot.s) < 1 && std::any_of(ends[vertex].begin(), ends[vertex].end(), reaches)) {
        cuts.push_back({index, foot.s, vertex});
        if (foot.distance > host.rounding / 4 && (gives_way || !is_overlaid(host))) {
          graph.vertices[vertex] = host.segment.position(foot.s);
        }
      }
    });
  }
  return cuts;
}

/// Adds a vertex for each crossing.
std::vector<Cut> find_crossings(Graph& graph, const std::vector<std::string>& names) {
  const std::vector<Box> boxes = graph.boxes();
  const BoxTree tree(boxes);
  std::vector<Cut> cuts;
  for (int i = 0; i < graph.n_pieces(); ++i) {
    tree.for_each_overlapping(boxes[i], [&](int j) {
      if (j <= i) {
        return;
      }
      const Piece& a = graph.pieces[i];
      const Piece& b = graph.pieces[j];
      for (const Contact& contact : find_contacts(a.segment, b.segment, contact_tolerance(a, b))) {
        const Complex position = is_overlaid(a) && !is_overlaid(b)
                                     ? b.segment.position(contact.second)
                                     : a.segment.position(contact.first);
        if (contact.is_overlap) {
          fail_on_overlap(a, b, position, names);
        }
        const int vertex = static_cast<int>(graph.vertices.size());
        graph.vertices.push_back(position);
        cuts.push_back({i, contact.first, vertex});
        cuts.push_back({j, contact.second, vertex});
      }
    });
  }
  return cuts;
}

bool coincide(const Piece& a, const Piece& b) {
  for (const double s : {0.0, -0.6, 0.6}) {
    if (project(b.segment, a.segment.position(s)).distance > 2 * contact_tolerance(a, b)) {
      return false;
    }
  }
  return true;
}

/// A crack that touches a curve stays within the tolerance of it for a short way, and a third
/// curve may cut that stretch out of both.
bool is_grazing(const Piece& a, const Piece& b) {
  return (a.is_crack || b.is_crack) && a.was_cut && b.was_cut && a.curve != b.curve &&
         a.segment.length() < 1e-3 * std::min(a.size, b.size) &&
         !(a.segment.is_straight() && b.segment.is_straight());
}

/// Leaves `loops` to the caller.
void absorb(Piece& kept, const Piece& twin, const std::vector<std::string>& names) {
  if (is_grazing(kept, twin)) {
    if (!twin.is_crack) {
      kept = twin;
    }
    return;
  }
  if (kept.source == Source::region || twin.source == Source::region) {
    if (twin.source != Source::region) {
      kept = twin;
    } else if (kept.source == Source::region) {
      add_distinct(kept.groups, twin.groups);
    }
    return;
  }
  if (kept.source == Source::typed || twin.source == Source::typed) {
    fail_on_overlap(kept, twin, kept.segment.position(0), names);
  }
  if (kept.source >= Source::cell_boundary && twin.source >= Source::cell_boundary) {
    if (kept.start == twin.start || kept.source == Source::slit) {
      throw InputError(concat("cells overlap at ", to_text(kept.segment.position(0)),
                              ". Mesh each part of the body only once."));
    }
    kept.source = Source::slit;
    kept.is_crack = true;
  }
  kept.source = std::max(kept.source, twin.source);
  kept.is_crack = kept.is_crack || twin.is_crack;
  kept.was_cut = kept.was_cut || twin.was_cut;
  add_distinct(kept.groups, twin.groups);
}

}  // namespace

Graph join_ends(std::vector<Piece> pieces) {
  Graph graph{std::move(pieces), {}};
  const int n_ends = 2 * graph.n_pieces();
  const auto position = [&](int end) {
    return graph.piece_of(end).segment.position(end % 2 == 0 ? -1 : 1);
  };
  std::vector<Box> boxes(n_ends);
  for (int end = 0; end < n_ends; ++end) {
    boxes[end] =
        box_around(position(end), graph.piece_of(end).reach + graph.piece_of(end).rounding);
  }
  const BoxTree tree(boxes);
  DisjointSets joints(n_ends);
  for (int end = 0; end < n_ends; ++end) {
    tree.for_each_overlapping(boxes[end], [&](int other) {
      if (other < end && std::abs(position(end) - position(other)) <=
                             tolerance_between(graph.piece_of(end), graph.piece_of(other))) {
        joints.unite(end, other);
      }
    });
  }
  // A joint takes the position of its first end that need not give way.
  std::vector<int> vertex_of_joint(n_ends, -1);
  for (const bool gives_way : {false, true}) {
    for (int end = 0; end < n_ends; ++end) {
      int& vertex = vertex_of_joint[joints.find(end)];
      if (vertex < 0 && is_overlaid(graph.piece_of(end)) == gives_way) {
        vertex = static_cast<int>(graph.vertices.size());
        graph.vertices.push_back(position(end));
      }
    }
  }
  for (int i = 0; i < graph.n_pieces(); ++i) {
    graph.pieces[i].start = vertex_of_joint[joints.find(2 * i)];
    graph.pieces[i].end = vertex_of_joint[joints.find(2 * i + 1)];
  }
  std::erase_if(graph.pieces, [](const Piece& piece) { return piece.start == piece.end; });
  move_ends_to_vertices(graph);
  return graph;
}

void merge_doubles(Graph& graph, const std::vector<std::string>& names) {
  std::unordered_multimap<std::uint64_t, std::size_t> kept_by_ends;
  std::vector<Piece> kept;
  kept.reserve(graph.pieces.size());
  for (Piece& piece : graph.pieces) {
    const std::uint64_t ends =
        std::min(piece.start, piece.end) * graph.vertices.size() + std::max(piece.start, piece.end);
    const auto [first, last] = kept_by_ends.equal_range(ends);
    const auto twin = std::find_if(
        first, last, [&](const auto& entry) { return coincide(kept[entry.second], piece); });
    if (twin != last) {
      Piece& first_of_two = kept[twin->second];
      toggle(piece.loops, first_of_two.loops);
      absorb(first_of_two, piece, names);
      first_of_two.loops = std::move(piece.loops);
    } else {
      kept_by_ends.emplace(ends, kept.size());
      kept.push_back(std::move(piece));
    }
  }
  graph.pieces = std::move(kept);
}

Graph connect(std::vector<Piece> pieces, const std::vector<std::string>& names) {
  // A cut moves points by up to the tolerance, which may bring further ones together.
  constexpr int max_rounds = 12;
  for (int round = 0;; ++round) {
    Graph graph = join_ends(std::move(pieces));
    std::vector<Cut> cuts = find_t_junctions(graph);
    if (cuts.empty()) {
      merge_doubles(graph, names);
      cuts = find_crossings(graph, names);
    }
    if (cuts.empty()) {
      return graph;
    }
    if (round == max_rounds) {
      const Piece& piece = graph.pieces[cuts.front().piece];
      throw InputError(concat(describe(piece, names), " runs too close to other curves at ",
                              to_text(graph.vertices[cuts.front().vertex]),
                              " to tell how they meet. Join them exactly, or move them apart."),
                       group_name(piece, names));
    }
    apply_cuts(graph, std::move(cuts));
    pieces = std::move(graph.pieces);
  }
}

}  // namespace kerf::meshes
