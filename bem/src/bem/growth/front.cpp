#include "bem/growth/front.hpp"

#include <algorithm>

#include "meshes/curves/contact.hpp"
#include "meshes/topology/disjoint_sets.hpp"

namespace kerf::bem {
namespace {

using meshes::Segment;

/// Of a move's length: how far ahead it must be clear, and how far to the sides.
constexpr double lookahead = 0.01;
constexpr double clearance = 1e-3;

meshes::BoxTree tree_of(const std::vector<const Segment*>& segments) {
  std::vector<meshes::Box> boxes;
  boxes.reserve(segments.size());
  for (const Segment* segment : segments) boxes.push_back(meshes::box_around(*segment));
  return meshes::BoxTree(std::move(boxes));
}

std::vector<const Segment*> segments_of(const meshes::Layout& layout) {
  std::vector<const Segment*> segments;
  segments.reserve(layout.edges.size());
  for (const meshes::Edge& edge : layout.edges) segments.push_back(&edge.segment);
  return segments;
}

/// The two runs as one, if a segment of low degree can stand for them.
std::optional<std::pair<Run, Segment>> merged(Run run, const Run& next) {
  run.samples.insert(run.samples.end(), next.samples.begin() + 1, next.samples.end());
  run.tangents[1] = next.tangents[1];
  run.slack = std::max(run.slack, next.slack);
  if (std::abs(meshes::angle_between(run.tangents[0], run.tangents[1])) > 0.7) return std::nullopt;
  for (int degree = 3; degree <= 6; ++degree) {
    auto [segment, miss] = run.fit(degree);
    if (miss <= run.slack) return std::pair(std::move(run), std::move(segment));
  }
  return std::nullopt;
}

/// A place on an edge.
struct Hit {
  int edge = -1;
  double s = 0;
  double distance = infinity;
};

/// The first place at which a ray from a tip touches an edge. One close to an end is put there.
Hit first_hit(const meshes::Layout& layout, const Segment& ray, double tolerance) {
  Hit first;
  const meshes::Box box = meshes::widened(meshes::box_around(ray), tolerance);
  for (int e = 0; e < count_of(layout.edges); ++e) {
    const Segment& segment = layout.edges[e].segment;
    if (!overlap(box, meshes::box_around(segment))) continue;
    for (const meshes::Contact& contact : meshes::find_contacts(ray, segment, tolerance)) {
      const auto distance = [&](double s) { return modulus(segment.position(s) - ray.start); };
      const double end = distance(-1) < distance(1) ? -1 : 1;
      const double gap = modulus(segment.position(end) - segment.position(contact.second));
      const bool is_at_end = gap <= 0.3 * distance(contact.second) + tolerance ||
                             meshes::project(ray, segment.position(end)).distance <= tolerance;
      const double s = is_at_end ? end : contact.second;
      if (distance(s) > 0 && distance(s) < first.distance) first = {e, s, distance(s)};
    }
  }
  return first;
}

bool are_connected(const meshes::Layout& layout, int a, int b) {
  meshes::DisjointSets sets(layout.vertices.size());
  for (const meshes::Edge& edge : layout.edges) {
    if (!edge.is_interface) sets.unite(edge.start, edge.end);
  }
  return sets.find(a) == sets.find(b);
}

bool is_on_interface(const meshes::Layout& layout, const Hit& hit) {
  const meshes::Edge& struck = layout.edges[hit.edge];
  if (std::abs(hit.s) < 1) return struck.is_interface;
  const int vertex = hit.s < 0 ? struck.start : struck.end;
  return std::ranges::any_of(layout.edges, [&](const meshes::Edge& edge) {
    return edge.is_interface && (edge.start == vertex || edge.end == vertex);
  });
}

}  // namespace

Front::Front(meshes::Layout layout, const Structure& structure) : layout_(std::move(layout)) {
  for (int i = 0; i < count_of(structure.tips); ++i) {
    const Arm tip = structure.tip(i);
    tracks_.push_back({structure.curve_of(tip.face).edge,
                       tip.end,
                       Course(-structure.direction_of(tip)),
                       {structure.vertices[structure.tips[i]].position}});
  }
}

int Front::vertex_of(const Track& track) const {
  const meshes::Edge& edge = layout_.edges[track.edge];
  return track.end == 0 ? edge.start : edge.end;
}

bool Front::is_clear(const std::vector<Move>& moves) const {
  std::vector<std::pair<Segment, double>> pieces;
  for (int i = 0; i < count_of(moves); ++i) {
    if (moves[i].length == 0) continue;
    const Track& track = tracks_[i];
    pieces.emplace_back(
        way(i, {(1 + lookahead) * moves[i].length, moves[i].end_angle}),
        std::min(clearance * moves[i].length, layout_.edges[track.edge].segment.length() / 8));
  }
  std::vector<const Segment*> segments = segments_of(layout_);
  for (const auto& [piece, tolerance] : pieces) segments.push_back(&piece);
  const meshes::BoxTree tree = tree_of(segments);
  return std::ranges::all_of(pieces, [&](const std::pair<Segment, double>& piece) {
    bool is_free = true;
    tree.for_each_overlapping(
        meshes::widened(meshes::box_around(piece.first), piece.second), [&](int k) {
          is_free =
              is_free && (segments[k] == &piece.first ||
                          meshes::find_contacts(piece.first, *segments[k], piece.second).empty());
        });
    return is_free;
  });
}

double Front::clear_share(const std::vector<Move>& moves) const {
  double high = 1;
  double low = 0.5;
  while (low > 1e-9 && !is_clear(scaled(moves, low))) high = std::exchange(low, low / 2);
  while (high - low > lookahead / 10 * low) {
    const double middle = (low + high) / 2;
    (is_clear(scaled(moves, middle)) ? low : high) = middle;
  }
  return low;
}

std::vector<Move> Front::scaled(std::vector<Move> moves, double share) const {
  for (int i = 0; i < count_of(moves); ++i) {
    const double start = tracks_[i].course.start_angle();
    moves[i] = {share * moves[i].length, start + share * (moves[i].end_angle - start)};
  }
  return moves;
}

Segment Front::way(int track, Move move) const {
  const Track& from = tracks_[track];
  const Segment segment = from.course.run(tip_of(from), move.length, move.end_angle).fit(3).first;
  return from.end == 0 ? segment.reversed() : segment;
}

void Front::advance(const std::vector<Move>& moves) {
  for (int i = 0; i < count_of(moves); ++i) {
    if (moves[i].length == 0) continue;
    Track& track = tracks_[i];
    Run run = track.course.run(tip_of(track), moves[i].length, moves[i].end_angle);
    const bool is_smooth = !track.course.starts_with_kink();
    track.course.extend(moves[i].length, moves[i].end_angle);
    for (int k = run.slack == 0 ? count_of(run.samples) - 1 : 1; k < count_of(run.samples); ++k) {
      track.points.push_back(run.samples[k].position);
    }

    const Segment& last = layout_.edges[track.edge].segment;
    if (is_smooth && run.slack == 0 && last.is_straight()) {
      replace_edge(track,
                   Segment::line(track.end == 0 ? last.end : last.start, track.points.back()));
      track.run.reset();
    } else if (auto both = is_smooth && track.run ? merged(*track.run, run) : std::nullopt) {
      replace_edge(track, both->second);
      track.run = std::move(both->first);
    } else {
      add_edge(track, run.fit(3).first, add_vertex(track.points.back()));
      track.run = std::move(run);
    }
  }
}

Meeting Front::join(const std::vector<Move>& moves) {
  Meeting meeting;
  const double longest = std::ranges::max(moves, {}, &Move::length).length;
  for (int i = 0; i < count_of(moves) && !meeting.interface; ++i) {
    Track& track = tracks_[i];
    if (moves[i].length == 0 || track.is_joined) continue;
    const Complex tip = tip_of(track);
    const Hit hit = first_hit(
        layout_, Segment::line(tip, tip + 3 * lookahead * longest * track.course.direction()),
        std::min(3 * clearance * longest, layout_.edges[track.edge].segment.length() / 8));
    if (hit.edge < 0) continue;
    const meshes::Edge& struck = layout_.edges[hit.edge];
    if (is_on_interface(layout_, hit)) {
      meeting.interface = struck.segment.position(hit.s);
      continue;
    }
    if (!struck.groups.empty()) track.joined_group = struck.groups.front();
    const int at_end = hit.s < 0 ? struck.start : struck.end;
    const int vertex = std::abs(hit.s) == 1 ? at_end : split(hit.edge, hit.s);
    meeting.severs = meeting.severs || are_connected(layout_, vertex_of(track), vertex);
    track.points.push_back(layout_.vertices[vertex]);
    add_edge(track, Segment::line(tip, track.points.back()), vertex);
    for (Track& other : tracks_) other.is_joined = other.is_joined || vertex_of(other) == vertex;
    ++meeting.n_joined;
  }
  return meeting;
}

void Front::replace_edge(const Track& track, const Segment& segment) {
  layout_.vertices[vertex_of(track)] = segment.end;
  layout_.edges[track.edge].segment = track.end == 0 ? segment.reversed() : segment;
}

void Front::add_edge(Track& track, const Segment& segment, int vertex) {
  meshes::Edge edge = layout_.edges[track.edge];
  if (track.end == 0) {
    edge.end = std::exchange(edge.start, vertex);
  } else {
    edge.start = std::exchange(edge.end, vertex);
  }
  track.edge = count_of(layout_.edges);
  layout_.edges.push_back(std::move(edge));
  replace_edge(track, segment);
}

int Front::add_vertex(Complex position) {
  layout_.vertices.push_back(position);
  return count_of(layout_.vertices) - 1;
}

int Front::split(int edge, double s) {
  meshes::Edge& first = layout_.edges[edge];
  meshes::Edge second = first;
  second.segment = first.segment.part(s, 1);
  first.segment = first.segment.part(-1, s);
  const int vertex = add_vertex(first.segment.end);
  first.end = second.start = vertex;
  for (Track& track : tracks_) {
    if (track.edge != edge) continue;
    track.run.reset();
    if (track.end == 1) track.edge = count_of(layout_.edges);
  }
  layout_.edges.push_back(std::move(second));
  return vertex;
}

}  // namespace kerf::bem
