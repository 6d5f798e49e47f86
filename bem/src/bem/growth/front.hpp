#pragma once

#include <optional>
#include <vector>

#include "bem/growth/course.hpp"
#include "bem/structure/structure.hpp"

namespace kerf::bem {

/// A tip and the path that it has made.
struct Track {
  /// The tip is this end of this edge of the layout.
  int edge;
  int end;
  Course course;
  std::vector<Complex> points;
  bool is_joined = false;
  /// The group of the curve that it has joined, as an index into Layout::groups, if that has one.
  std::optional<int> joined_group = {};
  /// What the edge stands for, if all of it was grown. The next stretch may be fitted into it.
  std::optional<Run> run = {};
};

/// The next stretch of one track. A length of 0 leaves the tip where it is.
struct Move {
  double length = 0;
  double end_angle = 0;
};

/// What tips have run into.
struct Meeting {
  int n_joined = 0;
  /// Whether a join has closed a loop, and so cut a piece loose.
  bool severs = false;
  /// The place on an interface that lies right ahead of a tip.
  std::optional<Complex> interface = {};
};

/// A layout whose cracks can be extended.
class Front {
 public:
  /// The structure is that of the layout. Tracks come in the order of its tips.
  Front(meshes::Layout layout, const Structure& structure);

  [[nodiscard]] const meshes::Layout& layout() const { return layout_; }
  [[nodiscard]] const std::vector<Track>& tracks() const { return tracks_; }
  [[nodiscard]] Course& course(int track) { return tracks_[track].course; }
  [[nodiscard]] int vertex_of(const Track& track) const;

  /// Whether the moves, and a hundredth more, touch no curve and not each other.
  [[nodiscard]] bool is_clear(const std::vector<Move>& moves) const;
  /// The largest share of moves that is clear, if the whole is not.
  [[nodiscard]] double clear_share(const std::vector<Move>& moves) const;
  /// The first share of each move.
  [[nodiscard]] std::vector<Move> scaled(std::vector<Move> moves, double share) const;
  /// The segment that a move would add, running the same way as the track's edge.
  [[nodiscard]] meshes::Segment way(int track, Move move) const;
  /// Makes moves that are clear. A smooth path stays a few long edges, however many steps it has.
  void advance(const std::vector<Move>& moves);
  /// After moves that were only just clear, joins each tip that moved to what lies right ahead.
  Meeting join(const std::vector<Move>& moves);

 private:
  [[nodiscard]] Complex tip_of(const Track& track) const {
    return layout_.vertices[vertex_of(track)];
  }
  /// The segments of these two run towards the tip.
  void replace_edge(const Track& track, const meshes::Segment& segment);
  void add_edge(Track& track, const meshes::Segment& segment, int vertex);
  int add_vertex(Complex position);
  /// Returns the new vertex.
  int split(int edge, double s);

  meshes::Layout layout_;
  std::vector<Track> tracks_;
};

}  // namespace kerf::bem
