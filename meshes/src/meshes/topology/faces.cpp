#include "meshes/topology/faces.hpp"

#include <algorithm>
#include <deque>
#include <limits>
#include <memory>
#include <utility>

#include "meshes/curves/enclosure.hpp"
#include "meshes/topology/disjoint_sets.hpp"

namespace kerf::meshes {
namespace {

/// The offset from its start of the segment's point that is `radius` away from there.
Complex offset_at_distance(const Segment& segment, double radius) {
  if (segment.is_straight()) {
    return segment.end - segment.start;
  }
  // (z(s) - z(-1)) / (s + 1) keeps the direction accurate however near s is to -1.
  const auto slope_to = [&](double s) {
    Complex quotient = 0;
    Complex carried = 0;
    for (std::size_t k = segment.coefficients.size() - 1; k > 0; --k) {
      carried = segment.coefficients[k] - carried;
      quotient = quotient * s + carried;
    }
    return quotient;
  };
  double near = -1;
  double far = 1;
  for (int i = 0; i < 54; ++i) {
    const double s = (near + far) / 2;
    ((s + 1) * std::abs(slope_to(s)) < radius ? near : far) = s;
  }
  return slope_to(far);
}

/// Sorts by where the pieces cross a circle about the vertex, which also tells tangent ones apart.
void sort_counter_clockwise(const Graph& graph, std::vector<int>& ends) {
  double radius = HUGE_VAL;
  for (const int end : ends) {
    const Segment& segment = graph.piece_of(end).segment;
    radius = std::min(radius, std::abs(segment.end - segment.start) / 2);
  }
  std::vector<std::pair<double, int>> by_angle;
  by_angle.reserve(ends.size());
  for (const int end : ends) {
    by_angle.emplace_back(std::arg(offset_at_distance(graph.leaving(end), radius)), end);
  }
  std::sort(by_angle.begin(), by_angle.end());
  for (std::size_t i = 0; i < ends.size(); ++i) {
    ends[i] = by_angle[i].second;
  }
}

/// A closed walk with one face on its left.
struct Cycle {
  int vertex = 0;
  /// Without those that it passes in both directions, which enclose nothing.
  std::vector<const Segment*> segments;
  double area = 0;
  int face = -1;
};

/// Sets `left` and `right` of each piece to a cycle.
std::vector<Cycle> trace_cycles(Graph& graph) {
  std::vector<int> next(2 * graph.pieces.size());
  for (std::vector<int>& ends : graph.ends_by_vertex()) {
    if (ends.size() > 2) {
      sort_counter_clockwise(graph, ends);
    }
    for (std::size_t i = 0; i < ends.size(); ++i) {
      next[other_end(ends[(i + 1) % ends.size()])] = ends[i];
    }
  }
  std::vector<Cycle> cycles;
  std::vector<int> cycle_of(next.size(), -1);
  for (int first = 0; first < 2 * graph.n_pieces(); ++first) {
    if (cycle_of[first] < 0) {
      for (int end = first; cycle_of[end] < 0; end = next[end]) {
        cycle_of[end] = static_cast<int>(cycles.size());
      }
      cycles.emplace_back().vertex = graph.vertex_of(first);
    }
  }
  for (int i = 0; i < graph.n_pieces(); ++i) {
    Piece& piece = graph.pieces[i];
    piece.left = cycle_of[2 * i];
    piece.right = cycle_of[2 * i + 1];
    if (piece.left == piece.right) {
      continue;
    }
    const Segment& segment = piece.segment;
    for (const auto& [index, sign] : {std::pair(piece.left, 1), std::pair(piece.right, -1)}) {
      Cycle& cycle = cycles[index];
      cycle.segments.push_back(&segment);
      const Complex arm = segment.start - cycle.segments.front()->start;
      cycle.area +=
          sign * (cross(arm, segment.end - segment.start) / 2 + segment.area_beyond_chord());
    }
  }
  return cycles;
}

/// Each connected component has one cycle that runs round its outside, and lies in a face of
/// another component or in face 0. Every other cycle makes a face. Returns the number of faces.
int assign_faces(const Graph& graph, std::vector<Cycle>& cycles) {
  DisjointSets components(graph.vertices.size());
  for (const Piece& piece : graph.pieces) {
    components.unite(piece.start, piece.end);
  }
  std::vector<Cycle*> outer_cycles(graph.vertices.size(), nullptr);
  for (Cycle& cycle : cycles) {
    Cycle*& outer = outer_cycles[components.find(cycle.vertex)];
    if (outer == nullptr || cycle.area < outer->area) {
      outer = &cycle;
    }
  }
  std::vector<const Cycle*> rims;
  std::vector<Box> boxes;
  for (Cycle& cycle : cycles) {
    if (&cycle != outer_cycles[components.find(cycle.vertex)]) {
      rims.push_back(&cycle);
      cycle.face = static_cast<int>(rims.size());
      Box& box = boxes.emplace_back(box_around(graph.vertices[cycle.vertex]));
      for (const Segment* segment : cycle.segments) {
        box = united(box, box_around(*segment));
      }
    }
  }
  const BoxTree tree(std::move(boxes));
  std::vector<std::unique_ptr<Enclosure>> enclosures(rims.size());
  for (Cycle* outer : outer_cycles) {
    if (outer == nullptr) {
      continue;
    }
    const Complex point = graph.vertices[outer->vertex];
    std::vector<std::pair<double, int>> by_area;
    tree.for_each_overlapping(box_around(point), [&](int rim) {
      if (components.find(rims[rim]->vertex) != components.find(outer->vertex)) {
        by_area.emplace_back(rims[rim]->area, rim);
      }
    });
    std::sort(by_area.begin(), by_area.end());
    outer->face = 0;
    for (const auto& [area, rim] : by_area) {
      if (!enclosures[rim]) {
        enclosures[rim] = std::make_unique<Enclosure>(rims[rim]->segments);
      }
      if (enclosures[rim]->contains(point)) {
        outer->face = rims[rim]->face;
        break;
      }
    }
  }
  return static_cast<int>(rims.size()) + 1;
}

std::vector<int> find_depths(const Graph& graph, int n_faces) {
  const std::vector<std::vector<const Piece*>> borders = borders_of_faces(graph, n_faces);
  std::vector<int> depths(n_faces, std::numeric_limits<int>::max());
  depths[0] = 0;
  for (std::deque<int> queue{0}; !queue.empty();) {
    const int face = queue.front();
    queue.pop_front();
    for (const Piece* piece : borders[face]) {
      const int neighbour = piece->left == face ? piece->right : piece->left;
      const bool is_outline = !is_overlaid(*piece) && piece->source != Source::embedded_line;
      const int depth = depths[face] + (is_outline ? 1 : 0);
      if (depth < depths[neighbour]) {
        depths[neighbour] = depth;
        queue.insert(is_outline ? queue.end() : queue.begin(), neighbour);
      }
    }
  }
  return depths;
}

}  // namespace

std::vector<std::vector<const Piece*>> borders_of_faces(const Graph& graph, std::size_t n_faces) {
  std::vector<std::vector<const Piece*>> borders(n_faces);
  for (const Piece& piece : graph.pieces) {
    if (piece.left != piece.right) {
      borders[piece.left].push_back(&piece);
      borders[piece.right].push_back(&piece);
    }
  }
  return borders;
}

std::vector<int> find_faces(Graph& graph) {
  std::vector<Cycle> cycles = trace_cycles(graph);
  const int n_faces = assign_faces(graph, cycles);
  for (Piece& piece : graph.pieces) {
    piece.left = cycles[piece.left].face;
    piece.right = cycles[piece.right].face;
  }
  return find_depths(graph, n_faces);
}

}  // namespace kerf::meshes
