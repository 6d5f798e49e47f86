#pragma once

#include "bem/operator/system.hpp"

namespace kerf::bem {

/// Adds an element's share of K (expansion x + data) to `n_rows` equations, those of the targets
/// that the integrator was prepared with. column_of(unknown) gives the place of that unknown's
/// entries, or null if they are not wanted. The data's share is taken from `right_side`, if any.
template <class ColumnOf>
void add_columns(const System& system, const Discretisation& mesh, int element,
                 PanelIntegrator& integrator, int n_rows, const ColumnOf& column_of,
                 double* right_side) {
  const auto add = [&](double* to, double factor, const double* from) {
    if (to == nullptr || factor == 0) return;
    Eigen::Map<Eigen::VectorXd>(to, n_rows) +=
        factor * Eigen::Map<const Eigen::VectorXd>(from, n_rows);
  };
  for (const Layer layer : system.layers[element]) {
    const Influence influence = integrator.influence(layer);
    const int first = system.density_index(layer, mesh.elements[element].first_node, 0);
    for (int j = 0; j < mesh.panel_of(element).order() * system.n_components; ++j) {
      for (SparseRows::InnerIterator entry(system.expansion, first + j); entry; ++entry) {
        add(column_of(entry.index()), entry.value(), influence.column(j));
      }
      add(right_side, -system.data[first + j], influence.column(j));
    }
  }
}

}  // namespace kerf::bem
