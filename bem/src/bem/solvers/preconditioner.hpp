#pragma once

#include <memory>
#include <vector>

#include "bem/base/dense_lu.hpp"
#include "bem/operator/linear_map.hpp"
#include "bem/operator/near_field.hpp"

namespace kerf::bem {

/// Solves each block as if its curves were alone: a small one exactly, and a large one to a few
/// digits by recursive skeletonisation (Martinsson and Rokhlin, 2005), at a cost that is linear in
/// the length of a curve.
///
/// A large block is divided into nested parts. The rest of the block acts on a part as it does on a
/// few of its equations, with a field u, and is acted on as by a few of its unknowns, with
/// strengths q. The part thus comes down to q = q0 - S u, with a small scattering matrix S.
class Preconditioner final : public LinearMap {
 public:
  Preconditioner(const System& system, const NearField& near, double accuracy);

  [[nodiscard]] Eigen::VectorXd apply(const Eigen::VectorXd& x) override;
  [[nodiscard]] int n_blocks() const { return count_of(levels_[0]); }
  /// Whether a mode is too weak for any skeleton. It may then be stiffened so much that the
  /// preconditioned residual does not show its error.
  [[nodiscard]] bool may_hide_modes() const { return may_hide_modes_; }

 private:
  class Builder;

  /// Its vector y holds the strengths of the parts within it, and then its own unknowns.
  struct Part {
    std::vector<Part*> children;
    std::vector<int> own;
    /// Gives y where u is 0, from the children's q0 and the right sides of its own equations.
    DenseLu factors;
    /// Takes their place in a small block, where it is several times as quick.
    Eigen::MatrixXd inverse;
    /// u takes `response` u from y, and q is `strengths` y.
    Eigen::MatrixXd response;
    Eigen::MatrixXd strengths;
    /// The fields on the children are `passed_on` u + `coupling` y.
    Eigen::MatrixXd passed_on;
    Eigen::MatrixXd coupling;

    Eigen::VectorXd y;
    Eigen::VectorXd u;

    void gather(const Eigen::VectorXd& right_side);
    void scatter(Eigen::VectorXd& solution);
  };

  /// That of the weakest mode of the divided blocks, as these factors have it.
  [[nodiscard]] double least_stiffness(const System& system);

  /// The blocks come first, and each part before its children.
  std::vector<std::vector<std::unique_ptr<Part>>> levels_;
  bool may_hide_modes_ = false;
};

}  // namespace kerf::bem
