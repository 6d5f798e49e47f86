#pragma once

#include <Eigen/Core>
#include <vector>

#include "bem/operator/system.hpp"

namespace kerf::bem {

/// The entries of the dense matrix between elements that are near each other.
class NearField {
 public:
  /// `reach` lists, for each element and in order, the elements whose equations it enters.
  NearField(const Model& model, const Discretisation& mesh, const System& system,
            std::vector<std::vector<int>> reach, double accuracy);

  [[nodiscard]] const std::vector<std::vector<int>>& reach() const { return reach_; }

  /// Adds the near part of K expansion x.
  void add_product(const Eigen::VectorXd& x, Eigen::VectorXd& y);
  /// The near part of -K data.
  [[nodiscard]] const Eigen::VectorXd& right_side() const { return right_side_; }

 private:
  struct Block {
    std::vector<int> unknowns;
    Eigen::MatrixXd entries;
    /// Where its rows stand in `products_`.
    Eigen::Index first_row = 0;
  };

  void assemble(int element, const Model& model, const System& system, PanelIntegrator& integrator);
  void add_products(Eigen::VectorXd& y) const;

  const Discretisation* mesh_;
  int n_components_;
  std::vector<std::vector<int>> reach_;
  std::vector<Block> blocks_;
  /// Blocks write here and one thread adds up, so that the sums do not depend on the threads.
  Eigen::VectorXd products_;
  Eigen::VectorXd right_side_;
};

}  // namespace kerf::bem
