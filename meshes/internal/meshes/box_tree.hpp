#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "meshes/segment.hpp"

namespace kerf::meshes {

/// A closed rectangle with sides along the axes.
struct Box {
  Complex low;
  Complex high;
};

[[nodiscard]] inline bool overlap(const Box& a, const Box& b) {
  return a.low.real() <= b.high.real() && b.low.real() <= a.high.real() &&
         a.low.imag() <= b.high.imag() && b.low.imag() <= a.high.imag();
}
[[nodiscard]] double distance(const Box& a, const Box& b);
/// The smallest box that holds both.
[[nodiscard]] inline Box united(const Box& a, const Box& b) {
  return {{std::min(a.low.real(), b.low.real()), std::min(a.low.imag(), b.low.imag())},
          {std::max(a.high.real(), b.high.real()), std::max(a.high.imag(), b.high.imag())}};
}
[[nodiscard]] inline Box widened(const Box& box, double margin) {
  return {box.low - Complex(margin, margin), box.high + Complex(margin, margin)};
}
[[nodiscard]] inline Box box_around(Complex point, double margin = 0) {
  return widened({point, point}, margin);
}
/// Holds the segment, with little to spare.
[[nodiscard]] Box box_around(const Segment& segment);

/// Finds boxes near a given one in logarithmic time. Safe to share between threads.
class BoxTree {
 public:
  explicit BoxTree(std::vector<Box> boxes);

  /// Calls visit_index(int) for each box that overlaps or touches this one, in no set order.
  template <class Visitor>
  void for_each_overlapping(const Box& box, Visitor&& visit_index) const {
    for (std::size_t i = 0; i < nodes_.size();) {
      const Node& node = nodes_[i];
      if (!overlap(node.box, box)) {
        i += node.n_nodes;
        continue;
      }
      if (node.n_nodes == 1) {
        visit_index(node.index);
      }
      ++i;
    }
  }

  /// 0 if a box overlaps this one, and infinity if the tree is empty.
  [[nodiscard]] double distance_to_nearest(const Box& box) const;

 private:
  /// Nodes are stored depth first. A leaf holds one box.
  struct Node {
    Box box;
    unsigned n_nodes = 1;  ///< In the subtree that starts here.
    int index = 0;
  };
  using Leaves = std::vector<Node>::iterator;

  void build(Leaves first, Leaves last);
  void approach(std::size_t node, const Box& box, double& nearest) const;

  std::vector<Node> nodes_;
};

}  // namespace kerf::meshes
