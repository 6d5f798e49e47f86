#pragma once

#include "bem/operator/far_field.hpp"
#include "bem/operator/linear_map.hpp"
#include "bem/operator/near_field.hpp"

namespace kerf::bem {

/// The system's matrix as stored near entries plus the multipole sum. It points to its arguments.
class FastOperator final : public LinearMap {
 public:
  FastOperator(const Model& model, const Discretisation& mesh, const System& system,
               double accuracy);

  [[nodiscard]] Eigen::VectorXd apply(const Eigen::VectorXd& x) override;
  [[nodiscard]] Eigen::VectorXd right_side();
  /// For each element, the elements that it is near to.
  [[nodiscard]] const std::vector<std::vector<int>>& neighbours() const { return near_.reach(); }

 private:
  /// The far part of K times w and t at every node.
  [[nodiscard]] Eigen::VectorXd far_product(const Eigen::VectorXd& densities);

  const Model* model_;
  const Discretisation* mesh_;
  const System* system_;
  FarField far_;
  NearField near_;
};

}  // namespace kerf::bem
