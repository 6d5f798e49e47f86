#pragma once

#include "bem/operator/far_field.hpp"
#include "bem/operator/linear_map.hpp"
#include "bem/operator/near_field.hpp"

namespace kerf::bem {

/// The system's matrix as stored near entries plus the multipole sum. It points to its system.
class FastOperator final : public LinearMap {
 public:
  FastOperator(const System& system, const RightSides& sides, double accuracy);

  [[nodiscard]] Eigen::VectorXd apply(const Eigen::VectorXd& x) override {
    return product(x, Detail::full);
  }
  /// The same matrix to a few digits, at a fraction of the cost.
  [[nodiscard]] LinearMap& draft() { return draft_; }
  /// One column of those that it was made with.
  [[nodiscard]] Eigen::VectorXd right_side(const RightSides& sides, int k);
  [[nodiscard]] const NearField& near() const { return near_; }

 private:
  struct Draft final : LinearMap {
    explicit Draft(FastOperator& of) : whole(&of) {}
    [[nodiscard]] Eigen::VectorXd apply(const Eigen::VectorXd& x) override {
      return whole->product(x, Detail::draft);
    }

    FastOperator* whole;
  };

  [[nodiscard]] Eigen::VectorXd product(const Eigen::VectorXd& x, Detail detail);
  /// The far part of K times w and t at every node.
  [[nodiscard]] Eigen::VectorXd far_product(const double* densities, Detail detail);

  const System* system_;
  FarField far_;
  NearField near_;
  Draft draft_{*this};
};

}  // namespace kerf::bem
