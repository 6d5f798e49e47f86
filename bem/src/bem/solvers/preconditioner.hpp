#pragma once

#include "bem/base/dense_lu.hpp"
#include "bem/operator/linear_map.hpp"
#include "bem/solvers/blocks.hpp"

namespace kerf::bem {

/// Solves each block as if its curves were alone (restricted additive Schwarz).
class Preconditioner final : public LinearMap {
 public:
  Preconditioner(const System& system, std::vector<Block> blocks, double accuracy);

  [[nodiscard]] Eigen::VectorXd apply(const Eigen::VectorXd& x) override;

 private:
  std::vector<Block> blocks_;
  std::vector<DenseLu> factors_;
};

}  // namespace kerf::bem
