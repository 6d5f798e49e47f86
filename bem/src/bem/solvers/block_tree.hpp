#pragma once

#include <map>
#include <span>
#include <vector>

#include "bem/operator/cluster_tree.hpp"
#include "bem/operator/near_field.hpp"
#include "bem/solvers/blocks.hpp"

namespace kerf::bem {

/// The unknowns of each block, sorted into a tree of clusters of panels. A small block is one leaf.
/// It points to its system.
///
/// A global unknown belongs to the smallest cluster that holds all the panels that it is coupled
/// with. Where it enters the densities of a leaf below that, a copy does so in its place, with the
/// equation copy - original = 0. All layers then have their unknowns where they lie. Copies are
/// numbered after the system's unknowns.
class BlockTree {
 public:
  BlockTree(const System& system, const NearField& near, const std::vector<Block>& blocks);

  [[nodiscard]] const System& system() const { return *system_; }
  /// Its regions are the blocks, and its items the panels.
  [[nodiscard]] const ClusterTree& clusters() const { return clusters_; }
  [[nodiscard]] int n_unknowns() const { return system_->size() + count_of(originals_); }
  /// The unknowns of a cluster that none below it has.
  [[nodiscard]] const std::vector<int>& own(int cluster) const { return own_[cluster]; }
  [[nodiscard]] int original(int copy) const { return originals_[copy - system_->size()]; }
  /// The unknown, or else its copy, that enters the densities of an element.
  [[nodiscard]] int standing_for(int unknown, int element) const;
  /// The elements whose densities some unknowns enter, in order.
  [[nodiscard]] std::vector<int> elements_of(std::span<const int> unknowns) const;
  [[nodiscard]] int element_of_node(int node) const { return element_of_node_[node]; }

  /// The matrix without K, and without the entries of patches between two nodes.
  [[nodiscard]] const SparseRows& sparse() const { return sparse_; }
  /// The patches on the panels of some unknowns.
  [[nodiscard]] std::vector<int> patches_of(std::span<const int> unknowns) const;

  struct Surroundings {
    /// Those of the block that lie near the cluster, and the globals that it is coupled with.
    std::vector<int> unknowns;
    /// The regions in which the cluster meets the rest of the block through K.
    std::vector<int> far_regions;
    /// The most nodes that the block has in any region of the cluster.
    int n_nodes = 0;
    bool has_interfaces = false;
  };
  /// A panel is near if it comes within this many of the cluster's radii from its centre.
  static constexpr double near_radii = 2;
  [[nodiscard]] Surroundings surroundings(int cluster) const;
  /// The nodal unknowns that patches may couple with a cluster by more than this. Some may occur
  /// twice, or be in the cluster.
  [[nodiscard]] std::vector<int> patched(int cluster, double least) const;

 private:
  [[nodiscard]] bool is_nodal(int unknown) const {
    return unknown < system_->unknowns.globals().first;
  }
  [[nodiscard]] int panel_of(int nodal) const;
  void append_unknowns(int panel, std::vector<int>& unknowns) const;
  void take_in_patches();
  [[nodiscard]] std::vector<std::vector<int>> globals_by_panel(const NearField& near) const;
  void place_globals(const NearField& near, const std::vector<Block>& blocks);
  void add_copies(int leaf, const NearField& near);

  const System* system_;
  /// By panel.
  std::vector<std::vector<int>> elements_;
  std::vector<std::vector<int>> patches_;
  std::vector<int> leaves_;
  /// By patch: the largest entry in the rows and columns of each of its panels. Far from its corner
  /// that is tiny.
  std::vector<std::map<int, double>> patch_sizes_;
  ClusterTree clusters_;
  std::vector<int> element_of_node_;
  SparseRows sparse_;
  /// By cluster: its own unknowns, and the globals above it that it is coupled with.
  std::vector<std::vector<int>> own_;
  std::vector<std::vector<int>> shared_;
  /// The cluster of each global unknown and each copy.
  std::vector<int> homes_;
  std::vector<int> originals_;
  /// By block and region.
  std::map<std::pair<int, int>, int> n_nodes_;
};

}  // namespace kerf::bem
