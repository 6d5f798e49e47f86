#pragma once

#include <span>
#include <vector>

#include "bem/solvers/block_tree.hpp"

namespace kerf::bem {

/// Any part of the matrix of a block, with the unknowns of a BlockTree. It points to its arguments,
/// and each thread needs its own.
class BlockEntries {
 public:
  BlockEntries(const BlockTree& tree, const NearField& near, double accuracy);

  /// No row and no column may be given twice.
  [[nodiscard]] Eigen::MatrixXd between(std::span<const int> rows, std::span<const int> columns);

  /// The terms of a series in one region about a cluster's disc. Each is scaled by the size that it
  /// can have for panels that are not near, so these stand for all such rows or columns.
  struct FarSeries {
    const Disc* disc;
    int region;
    int n_terms;
  };
  /// A row for each number in the outer series of the columns.
  [[nodiscard]] Eigen::MatrixXd outgoing(const FarSeries& series, std::span<const int> columns);
  /// A row for each number in an inner series, with its field in each of some equations.
  [[nodiscard]] Eigen::MatrixXd incoming(const FarSeries& series, std::span<const int> rows) const;

 private:
  /// Calls visit(layer, j, column, factor) where an element's density j has a wanted unknown in it.
  template <class Visit>
  void for_each_link(int element, const Visit& visit) const;
  void add_element(int element, std::span<const int> nodes, Eigen::MatrixXd& out);
  void add_integrals(int element, Quantity quantity, Eigen::MatrixXd& out);
  void add_sparse(std::span<const int> rows, std::span<const int> columns,
                  Eigen::MatrixXd& out) const;
  void add_patch(const Patch& patch, Eigen::MatrixXd& out);

  const BlockTree* tree_;
  const System* system_;
  const NearField* near_;
  PanelIntegrator integrator_;
  /// The place of each equation and unknown in the matrix at hand, or -1.
  std::vector<int> row_places_;
  std::vector<int> column_places_;

  /// Takes a row of some entries to a row of that matrix.
  struct Move {
    int from;
    int to;
  };
  std::vector<Move> copied_;
  /// The equations that the near field does not have for the element at hand.
  std::vector<Move> integrated_;
  std::vector<Target> targets_;
};

}  // namespace kerf::bem
