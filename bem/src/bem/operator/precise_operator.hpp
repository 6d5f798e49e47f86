#pragma once

#include <Eigen/Core>
#include <span>
#include <vector>

#include "bem/kernels/precise_integrator.hpp"
#include "bem/operator/system.hpp"

namespace kerf::bem {

/// matrix x + shift.
std::vector<Precise> affine_image(const SparseRows& matrix, std::span<const Precise> x,
                                  const Eigen::VectorXd& shift);

/// One layer of an element, from an array of densities.
std::vector<PreciseComplex> density_on(const UnknownMap& unknowns,
                                       std::span<const Precise> densities, Layer layer,
                                       int element);

/// The equations of a System in twice double precision: the shapes, the nodes, the integrals and
/// all the sums. The node laws and the patches are taken as they are. It stores no matrix, and a
/// product costs O(size^2).
class PreciseOperator {
 public:
  /// The system must outlive it.
  explicit PreciseOperator(const System& system);

  /// The matrix times x, with only the result rounded.
  [[nodiscard]] Eigen::VectorXd product(const Eigen::VectorXd& x) const;
  /// The right side less that. `data` and `local` are a column of RightSides.
  [[nodiscard]] Eigen::VectorXd residual(const Eigen::VectorXd& x, const Eigen::VectorXd& data,
                                         const Eigen::VectorXd& local) const;

 private:
  /// Consecutive nodes of one region with one kind of equation.
  struct Batch {
    int region;
    Quantity quantity;
    IndexRange nodes;
  };

  /// Adds K times the densities.
  void add_integrals(const Batch& batch, const std::vector<Precise>& densities,
                     std::vector<Precise>& rows) const;

  const System* system_;
  std::vector<PrecisePanel> panels_;
  std::vector<PreciseTarget> targets_;
  std::vector<Batch> batches_;
};

}  // namespace kerf::bem
