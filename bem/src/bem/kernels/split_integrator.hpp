#pragma once

#include <array>
#include <span>
#include <vector>

#include "bem/kernels/kernel_split.hpp"
#include "bem/kernels/vector_kernels.hpp"

namespace kerf::bem {

/// The panel integrals of any kernel that has a split. Far targets get the panel's own Gauss rule,
/// closer ones a larger Gauss rule, and near or singular ones the finite-part weights.
class SplitIntegrator final : public KernelIntegrator {
 public:
  /// The kernel must outlive it.
  SplitIntegrator(const KernelSplit& kernel, double accuracy, InstructionSet instructions);

  void prepare(const Source& source, std::span<const Target> targets, Quantity quantity) override;
  Influence influence(Layer layer) override;

 private:
  static constexpr std::array<int, 6> gauss_sizes{8, 16, 24, 32, 48, max_rule_size};

  /// Targets in the frame of the panel's start, padded for the vector kernels.
  struct Batch {
    std::vector<int> indices;
    std::array<std::vector<double>, 4> columns;

    void resize(int count);
    void set(int i, Complex position, Complex normal);
    [[nodiscard]] TargetArrays arrays() const;
  };

  struct NearTarget {
    int index;
    quadrature::Pole<> pole;
  };

  /// The Bernstein radii beyond which a panel's own rule, and each larger one, is accurate.
  struct Radii {
    double own = 0;
    std::array<double, gauss_sizes.size()> larger{};
  };

  const Radii& radii(int order);
  void classify_close(int index, double radius);
  void set_sources(const Basis& basis, Layer layer, bool with_weights);
  void add_gauss(const Batch& batch, const Basis& basis, Layer layer);
  void add_near(Layer layer);
  void project(const std::vector<int>& indices, const Basis& basis);
  [[nodiscard]] KernelKind kind(Layer layer) const;
  [[nodiscard]] std::ptrdiff_t n_rows(int n_targets) const;

  const KernelSplit* kernel_;
  int n_components_;
  double accuracy_;
  InstructionSet instructions_;
  std::array<Radii, max_rule_size + 1> radii_{};

  Source source_{};
  std::span<const Target> targets_;
  Quantity quantity_ = Quantity::value;

  Batch all_;
  std::array<Batch, gauss_sizes.size()> oversampled_;
  std::vector<NearTarget> near_;
  std::vector<int> near_indices_;
  NodeShapes shapes_{};
  std::vector<PointSource> sources_;
  std::vector<double> block_;
  std::vector<double> fine_;
  std::vector<double> projected_;
};

}  // namespace kerf::bem
