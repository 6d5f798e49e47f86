#pragma once

#include <Eigen/Core>
#include <vector>

#include "bem/operator/panel_integrator.hpp"
#include "bem/operator/right_sides.hpp"

namespace kerf::bem {

/// The entries of the dense matrix between elements that are near each other. It points to its
/// system.
class NearField {
 public:
  /// `reach` lists, for each element and in order, the elements whose equations it enters.
  NearField(const System& system, const RightSides& sides, std::vector<std::vector<int>> reach,
            double accuracy);

  [[nodiscard]] const std::vector<std::vector<int>>& reach() const { return reach_; }

  /// One element's columns of K E, in the rows of its reach.
  struct Columns {
    /// In order.
    std::vector<int> unknowns;
    Eigen::MatrixXd entries;
    /// Where its rows stand among those of all elements.
    Eigen::Index first_row = 0;
  };
  [[nodiscard]] const Columns& columns(int element) const { return blocks_[element]; }

  /// Adds the near part of K E x, and P x.
  void add_product(const Eigen::VectorXd& x, Eigen::VectorXd& y);
  /// The near part of -K data.
  [[nodiscard]] const Eigen::MatrixXd& right_sides() const { return right_sides_; }

 private:
  /// Returns the block's rows of the right sides, or nothing if the element has no data.
  Eigen::MatrixXd assemble(int element, const RightSides& sides, PanelIntegrator& integrator);
  /// Adds a block's rows to their equations.
  void scatter(int element, const double* rows, double* equations) const;

  const System* system_;
  std::vector<std::vector<int>> reach_;
  std::vector<Columns> blocks_;
  /// Blocks write here and one thread adds up, so that the sums do not depend on the threads.
  Eigen::VectorXd products_;
  std::vector<Eigen::VectorXd> patch_products_;
  Eigen::MatrixXd right_sides_;
};

}  // namespace kerf::bem
