#include "meshes/cells/pieces.hpp"

#include <map>
#include <utility>

#include "meshes/box_tree.hpp"
#include "meshes/curves/polynomial.hpp"
#include "meshes/topology/disjoint_sets.hpp"

namespace kerf::meshes {

std::vector<Piece> to_pieces(const RawMesh& mesh, const std::vector<MeshEdge>& edges, Source source,
                             int first_unit) {
  const int n_edges = static_cast<int>(edges.size());
  DisjointSets curves(edges.size());
  std::map<std::pair<int, int>, int> first_edge_at;
  for (int i = 0; i < n_edges; ++i) {
    for (const int node : {edges[i].nodes.front(), edges[i].nodes.back()}) {
      curves.unite(i, first_edge_at.try_emplace({node, edges[i].family}, i).first->second);
    }
  }
  std::vector<Piece> pieces;
  std::vector<Box> extents(edges.size());
  for (int i = 0; i < n_edges; ++i) {
    std::vector<Complex> positions;
    extents[i] = box_around(position_of(mesh, edges[i].nodes.front()));
    Box& extent = extents[curves.find(i)];
    for (const int node : edges[i].nodes) {
      positions.push_back(position_of(mesh, node));
      extent = united(extent, box_around(positions.back()));
    }
    for (Segment& segment : segments_through(positions)) {
      Piece& piece = pieces.emplace_back();
      piece.segment = std::move(segment);
      piece.order = piece.segment.is_straight() ? 1 : static_cast<int>(positions.size()) - 1;
      if (piece.order > 1) {
        piece.nodes = positions;
      }
      piece.source = source;
      piece.unit = first_unit + i;
      piece.curve = first_unit + curves.find(i);
      piece.loops = edges[i].loops;
      add_distinct(piece.groups, edges[i].groups);
    }
  }
  for (Piece& piece : pieces) {
    const Box& extent = extents[piece.curve - first_unit];
    set_size(piece, std::abs(extent.high - extent.low));
  }
  return pieces;
}

}  // namespace kerf::meshes
