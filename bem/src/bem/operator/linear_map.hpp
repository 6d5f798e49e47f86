#pragma once

#include <Eigen/Core>

namespace kerf::bem {

/// All that the iterative solver knows of the system's matrix and of its preconditioner.
class LinearMap {
 public:
  LinearMap() = default;
  LinearMap(const LinearMap&) = delete;
  LinearMap& operator=(const LinearMap&) = delete;
  virtual ~LinearMap() = default;

  [[nodiscard]] virtual Eigen::VectorXd apply(const Eigen::VectorXd& x) = 0;
};

}  // namespace kerf::bem
