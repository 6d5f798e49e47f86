#pragma once

#include <Eigen/SparseCore>
#include <vector>

#include "bem/operator/panel_integrator.hpp"

namespace kerf::bem {

using SparseRows = Eigen::SparseMatrix<double, Eigen::RowMajor>;

/// The linear system, short of its integrals:
///
///     K (expansion x + data) + local x = right_side,
///
/// where x holds the unknowns, the bracket holds w and t at every node, and K gives the layers'
/// field at the targets. How K is applied is up to the solver.
///
/// Unknowns and equations come node by node, one for each component. After them stand the
/// regions' constants, the floating potentials, the multipliers of the bodies' free motions and
/// the own motions of stiff regions.
struct System {
  /// `grips` has a state for each node, or is empty if all cracks are open.
  System(const Model& model, const Discretisation& mesh, std::span<const Grip> grips = {});

  [[nodiscard]] int size() const { return static_cast<int>(right_side.size()); }
  /// The row of `expansion` that gives t (Layer::force) or w (Layer::jump).
  [[nodiscard]] int density_index(Layer layer, int node, int component) const {
    return ((layer == Layer::jump ? count_of(targets) : 0) + node) * n_components + component;
  }
  [[nodiscard]] int constant_index(int region, int component) const {
    return (count_of(targets) + region) * n_components + component;
  }

  /// One layer of the bracket, node by node.
  [[nodiscard]] std::vector<Complex> layer_of(const Eigen::VectorXd& densities, Layer layer) const;
  /// Whether a layer of an element has a part that is prescribed and not 0.
  [[nodiscard]] bool has_data(const Discretisation& mesh, int element) const;
  /// The unknowns that belong to no node and that a face takes part in.
  [[nodiscard]] std::vector<int> globals_of(const Model& model, const Face& face) const;

  int n_components;
  int first_conductor = 0;
  /// By body, and by region.
  std::vector<int> first_multiplier;
  std::vector<int> first_motion;
  /// One for each node.
  std::vector<Target> targets;
  /// The layers of each element that are not zero.
  std::vector<std::vector<Layer>> layers;
  SparseRows expansion;
  Eigen::VectorXd data;
  SparseRows local;
  Eigen::VectorXd right_side;
};

/// Equations of one kind in one region.
struct Equations {
  int region;
  Quantity quantity;
  std::vector<Target> targets;
};

/// The equations of some elements, which are given and kept in order.
std::vector<Equations> group_equations(const Model& model, const Discretisation& mesh,
                                       const System& system, std::span<const int> elements);

}  // namespace kerf::bem
