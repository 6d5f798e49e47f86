#include "meshes/topology/graph.hpp"

#include <utility>

namespace kerf::meshes {

Complex Graph::away_from(int end) const {
  const Segment& segment = piece_of(end).segment;
  return end % 2 == 0 ? segment.derivative(-1) : -segment.derivative(1);
}

double Graph::turn(int arriving_end, int leaving_end) const {
  return angle_between(-away_from(arriving_end), away_from(leaving_end));
}

std::vector<std::vector<int>> Graph::ends_by_vertex() const {
  std::vector<std::vector<int>> ends(vertices.size());
  for (int end = 0; end < 2 * n_pieces(); ++end) {
    ends[vertex_of(end)].push_back(end);
  }
  return ends;
}

std::vector<Box> Graph::boxes() const {
  std::vector<Box> result;
  result.reserve(pieces.size());
  for (const Piece& piece : pieces) {
    result.push_back(widened(box_around(piece.segment), piece.reach + piece.rounding));
  }
  return result;
}

std::vector<Chain> find_chains(const std::vector<int>& partners) {
  std::vector<Chain> chains;
  std::vector<bool> is_taken(partners.size() / 2);
  for (int seed = 0; seed < static_cast<int>(partners.size()); seed += 2) {
    if (is_taken[seed / 2]) {
      continue;
    }
    Chain chain;
    int entry = seed;
    while (partners[entry] != no_partner && !chain.is_closed) {
      entry = other_end(partners[entry]);
      chain.is_closed = entry == seed;
    }
    for (; entry != no_partner && !is_taken[entry / 2]; entry = partners[other_end(entry)]) {
      is_taken[entry / 2] = true;
      chain.entries.push_back(entry);
    }
    chains.push_back(std::move(chain));
  }
  return chains;
}

}  // namespace kerf::meshes
