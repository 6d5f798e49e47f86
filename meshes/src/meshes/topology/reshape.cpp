#include "meshes/topology/reshape.hpp"

#include <utility>

#include "meshes/curves/contact.hpp"

namespace kerf::meshes {
namespace {

/// Moves each vertex that lay on the middle of a piece onto that piece's new shape.
void carry_t_junctions(Graph& graph, const std::vector<std::vector<Segment>>& shapes) {
  const BoxTree tree(graph.boxes());
  for (const std::vector<int>& ends : graph.ends_by_vertex()) {
    if (ends.empty()) {
      continue;
    }
    const int vertex = graph.vertex_of(ends[0]);
    const Complex position = graph.vertices[vertex];
    tree.for_each_overlapping(box_around(position), [&](int index) {
      const Piece& host = graph.pieces[index];
      if (host.start == vertex || host.end == vertex ||
          project(host.segment, position).distance >
              tolerance_between(host, graph.piece_of(ends[0]))) {
        return;
      }
      double least = HUGE_VAL;
      for (const Segment& part : shapes[index]) {
        if (const Projection foot = project(part, position); foot.distance < least) {
          least = foot.distance;
          graph.vertices[vertex] = part.position(foot.s);
        }
      }
    });
  }
}

}  // namespace

std::vector<Piece> reshape(Graph graph, std::vector<std::vector<Segment>> shapes) {
  carry_t_junctions(graph, shapes);
  std::vector<Piece> reshaped;
  for (int i = 0; i < graph.n_pieces(); ++i) {
    Piece& piece = graph.pieces[i];
    std::vector<Segment>& shape = shapes[i];
    if (shape.empty()) {
      shape.push_back(piece.segment);
    }
    shape.front() = shape.front().with_ends(graph.vertices[piece.start], shape.front().end);
    shape.back() = shape.back().with_ends(shape.back().start, graph.vertices[piece.end]);
    for (Segment& segment : shape) {
      piece.segment = std::move(segment);
      reshaped.push_back(piece);
    }
  }
  return reshaped;
}

}  // namespace kerf::meshes
