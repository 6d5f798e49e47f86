#pragma once

#include <vector>

#include "meshes/curves/node_fit.hpp"
#include "meshes/topology/graph.hpp"

namespace kerf::meshes {

/// The end of a curved element. Directions and curvatures are those of leaving the vertex.
struct ElementEnd {
  /// From the element's own nodes.
  NodeFit fit;
  /// The angle between the fit's tangent and that of the element's polynomial.
  double polynomial_error = 0;
  /// The share of the nodes' noise in `error`.
  double noise = 0;
  /// A bound on the angle between the fit's tangent and that of the curve that was meshed.
  double error = 0;
  /// The end that continues this one smoothly, of an element or of any other piece.
  int partner = no_partner;
  /// Whether the partner is an element of the same order and the curvature runs on into it.
  bool is_linked = false;
};

/// For each end of the graph, which is left at its defaults unless the piece has `nodes`. Such a
/// piece must be a whole element.
///
/// A joint is smooth if it turns by no more than the errors of the two polynomials' tangents. That
/// of each is its distance from the fit's tangent, which is all of it on a circle, plus the fit's
/// own error. The divided difference that this needs is one order beyond an element's nodes. It
/// comes from the step in the highest one from element to element, which a kink does not change.
[[nodiscard]] std::vector<ElementEnd> find_element_ends(const Graph& graph);

}  // namespace kerf::meshes
