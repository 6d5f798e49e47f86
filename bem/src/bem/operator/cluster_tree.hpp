#pragma once

#include <array>
#include <span>
#include <vector>

#include "bem/kernels/multipole.hpp"

namespace kerf::bem {

/// A panel or a point to be sorted into clusters.
struct Item {
  Disc disc;
  int region = 0;
  /// Its number of nodes.
  int weight = 1;
};

/// What is known of a panel beyond its disc.
struct Shape {
  /// Points along it, from the centre of its disc. It strays little from the lines between them.
  std::array<Complex, 5> points;
  /// Holds all the curves that it is connected with.
  Disc whole;
};

struct Cluster {
  /// Holds all of its items, or the points of their shapes. Its radius is above 0.
  Disc disc;
  int region = 0;
  /// Its items are those from `first` up to `last` in the tree's order.
  int first = 0;
  int last = 0;
  int parent = -1;
  /// The first of two consecutive clusters, or -1 for a leaf.
  int child = -1;

  [[nodiscard]] bool is_leaf() const { return child < 0; }
};

/// The disc of a cluster with these items. `shapes` may be empty.
Disc disc_around(std::span<const int> own, std::span<const Item> items,
                 std::span<const Shape> shapes);

/// A binary tree for each region, made by halving bounding boxes. Centres are places, so the
/// depth of a graded corner or the distance between clusters costs no digits.
class ClusterTree {
 public:
  /// A leaf holds one item, or several that weigh no more than `leaf_weight`. If the items
  /// have shapes, discs fit those closely, and no cut goes through a hole or other small whole.
  /// That lets far fewer series carry the field.
  ClusterTree(std::span<const Item> items, int leaf_weight, std::span<const Shape> shapes = {});

  /// Level by level, starting with the roots in the order of their regions.
  [[nodiscard]] const std::vector<Cluster>& clusters() const { return clusters_; }
  [[nodiscard]] const Cluster& operator[](int index) const { return clusters_[index]; }
  [[nodiscard]] int n_items() const { return count_of(order_); }
  [[nodiscard]] int n_levels() const { return count_of(first_of_level_) - 1; }
  [[nodiscard]] int first_of_level(int level) const { return first_of_level_[level]; }
  /// -1 if the region has no item.
  [[nodiscard]] int root_of(int region) const;
  [[nodiscard]] std::span<const int> items_of(int cluster) const {
    const Cluster& c = clusters_[cluster];
    return std::span(order_).subspan(c.first, c.last - c.first);
  }

 private:
  void settle(int index, std::span<const Item> items, int leaf_weight,
              std::span<const Shape> shapes);

  std::vector<Cluster> clusters_;
  std::vector<int> order_;
  std::vector<int> first_of_level_{0};
};

}  // namespace kerf::bem
