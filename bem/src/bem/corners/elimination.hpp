#pragma once

#include <Eigen/Core>
#include <vector>

#include "bem/base/dense_lu.hpp"

namespace kerf::bem {

/// Unknowns of one kind on one arm, each with its equation. Seen from afar, the details are
/// combinations of the skeleton.
struct SkeletonGroup {
  std::vector<int> skeleton;
  std::vector<int> details;
  /// The rows of the details are this times those of the skeleton.
  Eigen::MatrixXd row_weights;
  /// Their columns are those of the skeleton times this.
  Eigen::MatrixXd column_weights;
};

/// A square part of a matrix.
struct FrontMatrix {
  std::vector<int> unknowns;
  Eigen::MatrixXd entries;
};

/// Takes those combinations off the details, which then touch nothing outside the front, and
/// eliminates them. The unknowns of the skeleton come to stand for the details too.
///
/// The three functions work in place, on a row for each unknown and a column for each right side.
class Elimination {
 public:
  /// Leaves the Schur complement in the front.
  Elimination(std::vector<SkeletonGroup> groups, FrontMatrix& front);

  /// From the right sides before to those after. The rows of the details keep what restore() needs.
  void reduce(Eigen::MatrixXd& sides) const;
  /// From the solution after, and those rows, to the solution before.
  void restore(Eigen::MatrixXd& x) const;
  /// From the unknowns before to those after.
  void lump(Eigen::MatrixXd& x) const;

 private:
  std::vector<SkeletonGroup> groups_;
  std::vector<int> details_;
  std::vector<int> rest_;
  DenseLu factors_;
  /// The columns of the details in the other equations, and their solution for each other unknown.
  Eigen::MatrixXd onto_rest_;
  Eigen::MatrixXd from_rest_;
};

}  // namespace kerf::bem
