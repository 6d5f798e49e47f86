#pragma once

#include <vector>

#include "bem/corners/elimination.hpp"
#include "bem/corners/neighbourhood.hpp"

namespace kerf::bem {

/// The nodes that are left on the inner stretch of one arm. A field from afar is a polynomial
/// there, so that as many nodes as it has coefficients can stand for all. It points to the
/// neighbourhood.
class Skeleton {
 public:
  Skeleton(const Neighbourhood& around, const Neighbourhood::Chain& chain)
      : around_(&around), chain_(&chain) {}

  /// Lengthens the stretch by the arm's next panel. Returns the number of its nodes.
  int take_panel();
  [[nodiscard]] bool is_empty() const { return n_taken_ == 0; }
  [[nodiscard]] Panel stretch() const;
  [[nodiscard]] double bend() const { return chain_->arm.bend; }

  /// Keeps no more than `order` nodes. If that drops any, adds a group for each face and component.
  void thin_out(int order, std::vector<SkeletonGroup>& groups);

  /// Between the unknowns of one face and component, and those of the stand-in.
  struct Transfer {
    std::vector<int> skeleton;
    std::vector<int> stand_in;
    /// From the stand-in's equations to the skeleton's, and from the skeleton's unknowns to the
    /// stand-in's.
    Eigen::MatrixXd interpolation;
    Eigen::MatrixXd moments;
  };
  /// Once the stretch is the whole arm, and has as many nodes as the stand-in.
  [[nodiscard]] std::vector<Transfer> transfers() const;

 private:
  /// A node of a member's panel.
  struct Point {
    int member;
    int node;
  };

  [[nodiscard]] Span span(int order) const;
  /// values_on() and moments_on(), with a column for each point.
  [[nodiscard]] std::array<Eigen::MatrixXd, 2> tabulate(int order) const;
  /// The number of faces times that of components.
  [[nodiscard]] int n_kinds() const;
  [[nodiscard]] std::vector<int> unknowns_at(const std::vector<Point>& points, int kind) const;
  /// As Neighbourhood::row_scale() and column_scale().
  [[nodiscard]] std::array<Eigen::VectorXd, 2> scales_of(const std::vector<int>& unknowns) const;

  const Neighbourhood* around_;
  const Neighbourhood::Chain* chain_;
  int n_taken_ = 0;
  /// From the vertex outwards, panel by panel.
  std::vector<Point> points_;
};

}  // namespace kerf::bem
