#pragma once

#include <Eigen/SparseCore>
#include <memory>
#include <span>
#include <vector>

#include "bem/operator/patch.hpp"
#include "bem/space/node_law.hpp"
#include "bem/space/unknown_map.hpp"

namespace kerf::bem {

using SparseRows = Eigen::SparseMatrix<double, Eigen::RowMajor>;
using Entry = Eigen::Triplet<double>;

/// The collocation equations of a discretisation, for any load case and short of their integrals:
///
///     (K + L) (E x + data) + (G + P) x = known.
///
/// x holds the unknowns, and the bracket holds w and t at every node. K gives the layers' field at
/// the nodes, and how it is applied is up to the solver. L holds the free terms and the integrals
/// of a density over a boundary, G the constants and P the patches. Only `data` and `known` depend
/// on the loads.
struct System {
  System(std::shared_ptr<const Discretisation> on, std::vector<NodeLaw> node_laws);

  [[nodiscard]] int size() const { return unknowns.size(); }
  [[nodiscard]] const Structure& structure() const { return *mesh->structure; }
  /// Whether a layer of an element depends on x.
  [[nodiscard]] bool has_unknowns(int element, Layer layer) const;

  std::shared_ptr<const Discretisation> mesh;
  UnknownMap unknowns;
  /// One for each node.
  std::vector<NodeLaw> laws;
  std::vector<Target> targets;
  /// E, L, and L E + G.
  SparseRows expansion;
  std::vector<Entry> on_densities;
  SparseRows local;
  /// They may overlap, and then add up.
  std::vector<Patch> patches;
};

/// One of a region's equations at infinity. Along a held direction it gives the total load, and
/// along a free one the constant.
struct FarEquation {
  Complex direction;
  bool is_free;
};

FarEquation far_equation(const Structure& structure, int region, int component);

/// Equations of one kind in one region.
struct Equations {
  int region;
  Quantity quantity;
  std::vector<Target> targets;
};

/// The equations of some elements, which are given and kept in order.
std::vector<Equations> group_equations(const System& system, std::span<const int> elements);

}  // namespace kerf::bem
