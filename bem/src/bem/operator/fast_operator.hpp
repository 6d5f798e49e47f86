#pragma once

#include "bem/operator/far_field.hpp"
#include "bem/operator/linear_map.hpp"
#include "bem/operator/near_field.hpp"

namespace kerf::bem {

/// The system's matrix as stored near entries plus the multipole sum. It points to its system.
class FastOperator final : public LinearMap {
 public:
  FastOperator(const System& system, const RightSides& sides, double accuracy);

  [[nodiscard]] Eigen::VectorXd apply(const Eigen::VectorXd& x) override;
  /// One column of those that it was made with.
  [[nodiscard]] Eigen::VectorXd right_side(const RightSides& sides, int k);
  /// For each element, the elements that it is near to.
  [[nodiscard]] const std::vector<std::vector<int>>& neighbours() const { return near_.reach(); }

 private:
  /// The far part of K times w and t at every node.
  [[nodiscard]] Eigen::VectorXd far_product(const double* densities);

  const System* system_;
  FarField far_;
  NearField near_;
};

}  // namespace kerf::bem
