#pragma once

#include "bem/space/discretisation.hpp"

namespace kerf::bem {

/// A collocation point, with all that it lies on.
struct Node {
  int index;
  const Face& face;
  const Curve& curve;
  const Region& region;
  const Panel& panel;
  int panel_index;
  double parameter;

  /// The spacing of nodes, which brings t to the size of w.
  [[nodiscard]] double spacing() const { return panel.length() / panel.order(); }
  [[nodiscard]] Mark mark() const { return panel.span().mark(parameter); }
  /// In the direction of its curve.
  [[nodiscard]] Complex tangent() const { return unit(panel.derivative(parameter)); }
};

template <class F>
void for_each_node(const Discretisation& mesh, const F& visit) {
  const Structure& structure = *mesh.structure;
  for (const Element& element : mesh.elements) {
    const Panel& panel = mesh.panels[element.panel];
    for (int j = 0; j < panel.order(); ++j) {
      visit(Node{element.first_node + j, structure.faces[element.face],
                 structure.curve_of(element.face), structure.region_of(element.face), panel,
                 element.panel, panel.basis().node(j)});
    }
  }
}

}  // namespace kerf::bem
