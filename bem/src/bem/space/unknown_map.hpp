#pragma once

#include <vector>

#include "bem/space/discretisation.hpp"

namespace kerf::bem {

/// Consecutive indices.
struct IndexRange {
  int first = 0;
  int count = 0;
};

/// Numbers the unknowns, each of which has an equation of the same number, and the densities.
///
/// Nodal unknowns come first, node by node and one for each component. The global ones follow: the
/// regions' constants, the floating potentials, the multipliers of the bodies' free modes and the
/// amounts of the regions' own modes.
class UnknownMap {
 public:
  /// The discretisation must outlive it.
  explicit UnknownMap(const Discretisation& mesh);

  [[nodiscard]] int size() const { return first_motion_.back(); }
  [[nodiscard]] int n_components() const { return n_components_; }

  [[nodiscard]] int nodal(int node, int component) const {
    return node * n_components_ + component;
  }
  [[nodiscard]] IndexRange of_nodes(int first, int count) const {
    return {nodal(first, 0), count * n_components_};
  }
  [[nodiscard]] IndexRange of_element(int element) const {
    return of_nodes(mesh_->elements[element].first_node, mesh_->panel_of(element).order());
  }

  [[nodiscard]] IndexRange globals() const { return {n_nodal_, size() - n_nodal_}; }
  [[nodiscard]] int constant(int region, int component) const {
    return n_nodal_ + region * n_components_ + component;
  }
  [[nodiscard]] int conductor(int index) const { return first_conductor_ + index; }
  [[nodiscard]] int multiplier(int body, int mode) const { return first_multiplier_[body] + mode; }
  [[nodiscard]] int motion(int region, int mode) const { return first_motion_[region] + mode; }
  /// The global unknowns that a face takes part in.
  [[nodiscard]] std::vector<int> globals_of(const Face& face) const;

  /// The densities are t at every node, and then w.
  [[nodiscard]] int n_densities() const { return 2 * n_nodal_; }
  [[nodiscard]] int density(Layer layer, int node, int component) const {
    return (layer == Layer::jump ? n_nodal_ : 0) + nodal(node, component);
  }
  [[nodiscard]] IndexRange densities_of(Layer layer, int element) const {
    return {density(layer, mesh_->elements[element].first_node, 0), of_element(element).count};
  }

  /// The components that start at this place in an array, as a point or vector.
  [[nodiscard]] Complex read(const double* first) const {
    return {first[0], n_components_ > 1 ? first[1] : 0};
  }
  void add(double* first, Complex amount) const {
    for (int c = 0; c < n_components_; ++c) first[c] += dot(amount, axis(c));
  }
  /// One layer of an array of densities, node by node.
  [[nodiscard]] std::vector<Complex> layer_of(const double* densities, Layer layer) const;

 private:
  const Discretisation* mesh_;
  int n_components_;
  int n_nodal_;
  int first_conductor_;
  /// By body, and by region, with one past the last.
  std::vector<int> first_multiplier_;
  std::vector<int> first_motion_;
};

}  // namespace kerf::bem
