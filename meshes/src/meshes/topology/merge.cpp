#include "meshes/topology/merge.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

#include "meshes/curves/arc.hpp"
#include "meshes/curves/contact.hpp"
#include "meshes/curves/noise.hpp"

namespace kerf::meshes {
namespace {

using LongComplex = std::complex<long double>;

/// How far from a line the vertex between two pieces may be.
double line_tolerance(const Piece& a, const Piece& b) {
  return generator_noise * std::min(a.size, b.size) + std::max(a.rounding, b.rounding);
}

bool continues(const Graph& graph, int arriving_end, int leaving_end) {
  const Piece& a = graph.piece_of(arriving_end);
  const Piece& b = graph.piece_of(leaving_end);
  if (a.groups != b.groups || a.is_crack != b.is_crack || a.is_interface != b.is_interface ||
      a.segment.is_straight() != b.segment.is_straight()) {
    return false;
  }
  const Segment back = graph.leaving(arriving_end);
  const Segment ahead = graph.leaving(leaving_end);
  if (back.is_straight()) {
    return project(Segment::line(back.end, ahead.end), ahead.start).distance <=
           line_tolerance(a, b);
  }
  // Loosely: merge_arc checks the whole chain. The curvature of a sliver is mostly rounding.
  const double shorter =
      std::min(std::abs(back.end - back.start), std::abs(ahead.end - ahead.start));
  const double slack = 1e-6 * std::abs(ahead.curvature(0)) + 8 * a.rounding / (shorter * shorter);
  return std::abs(graph.turn(arriving_end, leaving_end)) < 1e-7 &&
         std::abs(back.curvature(0) + ahead.curvature(0)) <= slack;
}

/// Appends one piece for run[first] to run[last] if no vertex strays from their chord. Otherwise
/// splits at the one that strays most, so that a slow turn is never flattened.
void merge_line(const std::vector<Piece>& run, std::size_t first, std::size_t last,
                std::vector<Piece>& merged) {
  Piece whole = run[first];
  whole.segment = Segment::line(run[first].segment.start, run[last].segment.end);
  whole.end = run[last].end;
  std::size_t worst = first;
  double excess = 0;
  for (std::size_t i = first + 1; i <= last; ++i) {
    const double distance = project(whole.segment, run[i].segment.start).distance;
    const double tolerance = line_tolerance(run[i - 1], run[i]);
    if (distance - tolerance > excess) {
      excess = distance - tolerance;
      worst = i;
    }
  }
  if (worst == first) {
    merged.push_back(std::move(whole));
  } else {
    merge_line(run, first, worst - 1, merged);
    merge_line(run, worst, last, merged);
  }
}

/// Appends the run in equal arcs, if it lies on one circle and that makes for fewer or more even
/// pieces. Returns whether it did.
bool merge_arc(const std::vector<Piece>& run, std::vector<Complex>& vertices,
               std::vector<Piece>& merged) {
  long double sweep = 0;
  long double length = 0;
  double shortest = HUGE_VAL;
  for (const Piece& piece : run) {
    sweep += angle_between(piece.segment.derivative(-1), piece.segment.derivative(1));
    length += piece.segment.length();
    shortest = std::min(shortest, piece.segment.length());
  }
  const int n_parts = static_cast<int>(std::ceil(std::abs(sweep) / (std::numbers::pi / 2) - 5e-10));
  if (n_parts == 0 ||
      (n_parts >= static_cast<int>(run.size()) && 8 * shortest * n_parts > length)) {
    return false;
  }
  const LongComplex start(run.front().segment.start);
  const LongComplex direction(run.front().segment.derivative(-1));
  const auto velocity_at = [&](long double fraction) {
    return direction / std::abs(direction) * std::polar(length, sweep * fraction);
  };
  const auto point_at = [&](long double fraction) {
    return Complex(start +
                   velocity_at(fraction / 2) * (2 * std::sin(sweep * fraction / 2) / sweep));
  };
  long double before = 0;
  for (const Piece& piece : run) {
    const double own = piece.segment.length();
    for (const double s : {-0.5, 0.0, 1.0}) {
      const Complex expected = point_at((before + own * (s + 1) / 2) / length);
      if (std::abs(piece.segment.position(s) - expected) >
          generator_noise * length / 10 + 2 * piece.rounding) {
        return false;
      }
    }
    before += own;
  }
  Piece part = run.front();
  part.end = part.start;
  for (int i = 0; i < n_parts; ++i) {
    part.start = part.end;
    part.end = run.back().end;
    if (i + 1 < n_parts) {
      part.end = static_cast<int>(vertices.size());
      vertices.push_back(point_at((i + 1.0L) / n_parts));
    }
    part.segment = arc_segment(vertices[part.start], vertices[part.end],
                               Complex(velocity_at((i + 0.5L) / n_parts) / (2.0L * n_parts)),
                               static_cast<double>(sweep / (2 * n_parts)));
    merged.push_back(part);
  }
  return true;
}

}  // namespace

void merge_pieces(Graph& graph) {
  std::vector<int> partners(2 * graph.pieces.size(), no_partner);
  for (const std::vector<int>& ends : graph.ends_by_vertex()) {
    if (ends.size() == 2 && continues(graph, ends[0], ends[1])) {
      partners[ends[0]] = ends[1];
      partners[ends[1]] = ends[0];
    }
  }
  std::vector<Piece> merged;
  for (const Chain& chain : find_chains(partners)) {
    std::vector<Piece> run;
    for (const int entry : chain.entries) {
      run.push_back(std::move(graph.pieces[entry / 2]));
      if (entry % 2 == 1) {
        reverse(run.back());
      }
    }
    if (run.front().segment.is_straight()) {
      merge_line(run, 0, run.size() - 1, merged);
    } else if (run.size() == 1 || !merge_arc(run, graph.vertices, merged)) {
      merged.insert(merged.end(), run.begin(), run.end());
    }
  }
  graph.pieces = std::move(merged);
}

}  // namespace kerf::meshes
