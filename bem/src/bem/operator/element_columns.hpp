#pragma once

#include "bem/operator/panel_integrator.hpp"
#include "bem/operator/right_sides.hpp"

namespace kerf::bem {

/// Some consecutive rows of a matrix that has a column for each right side.
struct SideRows {
  double* first = nullptr;
  std::ptrdiff_t stride = 0;
};

/// Adds an element's share of K (E x + data) to `n_rows` equations, those of the targets that the
/// integrator was prepared with. column_of(unknown) gives the place of that unknown's entries, or
/// null if they are not wanted. The share of the data is subtracted from `out`.
template <class ColumnOf>
void add_columns(const System& system, int element, PanelIntegrator& integrator, int n_rows,
                 const ColumnOf& column_of, const RightSides& sides, SideRows out) {
  const auto add = [&](double* to, double factor, const double* from) {
    if (to == nullptr || factor == 0) return;
    Eigen::Map<Eigen::VectorXd>(to, n_rows) +=
        factor * Eigen::Map<const Eigen::VectorXd>(from, n_rows);
  };
  for (const Layer layer : {Layer::force, Layer::jump}) {
    if (!system.mesh->face_of(element).carries(layer)) continue;
    const bool has_data = sides.has_data(system, element, layer);
    if (!has_data && !system.has_unknowns(element, layer)) continue;
    const Influence influence = integrator.influence(layer);
    const auto [first, count] = system.unknowns.densities_of(layer, element);
    for (int j = 0; j < count; ++j) {
      for (SparseRows::InnerIterator entry(system.expansion, first + j); entry; ++entry) {
        add(column_of(entry.index()), entry.value(), influence.column(j));
      }
      for (int k = 0; has_data && k < sides.data.cols(); ++k) {
        add(out.first + k * out.stride, -sides.data(first + j, k), influence.column(j));
      }
    }
  }
}

}  // namespace kerf::bem
