#pragma once

#include <vector>

#include "meshes/box_tree.hpp"
#include "meshes/model.hpp"

namespace kerf::meshes {

/// Pieces and the vertices at which they end. End 2 i is the start of piece i, and end 2 i + 1 is
/// its end.
struct Graph {
  std::vector<Piece> pieces;
  std::vector<Complex> vertices;

  [[nodiscard]] int n_pieces() const { return static_cast<int>(pieces.size()); }
  [[nodiscard]] const Piece& piece_of(int end) const { return pieces[end / 2]; }
  [[nodiscard]] int vertex_of(int end) const {
    return end % 2 == 0 ? piece_of(end).start : piece_of(end).end;
  }
  /// The piece's segment, directed away from this end.
  [[nodiscard]] Segment leaving(int end) const {
    return end % 2 == 0 ? piece_of(end).segment : piece_of(end).segment.reversed();
  }
  /// The derivative of that segment at the vertex.
  [[nodiscard]] Complex away_from(int end) const;
  /// The angle by which a path turns left that arrives through one end and leaves by another.
  [[nodiscard]] double turn(int arriving_end, int leaving_end) const;
  /// For each vertex, the ends that lie there, in ascending order.
  [[nodiscard]] std::vector<std::vector<int>> ends_by_vertex() const;
  /// The box of each piece, widened by its tolerance.
  [[nodiscard]] std::vector<Box> boxes() const;
};

[[nodiscard]] inline int other_end(int end) {
  return end % 2 == 0 ? end + 1 : end - 1;
}

constexpr int no_partner = -1;

/// Pieces that follow each other.
struct Chain {
  std::vector<int> entries;  ///< The end through which each piece is entered.
  bool is_closed = false;
};

/// Puts each piece in one chain. `partners` gives for each end the one that continues it, or
/// no_partner. A chain runs the way of its lowest piece, and chains are in the order of those.
[[nodiscard]] std::vector<Chain> find_chains(const std::vector<int>& partners);

}  // namespace kerf::meshes
