#pragma once

#include <array>
#include <span>
#include <vector>

#include "bem/kernels/vector_kernels.hpp"
#include "bem/space/discretisation.hpp"

namespace kerf::bem {

struct Target {
  Place place;
  /// The normal across which a load is taken. The result scales with its length.
  Complex normal = 1;
  /// The panel that the target lies on, or -1, and its parameter there. The integral over that
  /// panel is the mean of the limits from both sides.
  int panel = -1;
  double parameter = 0;
};

/// A panel as a source of fields in one region.
struct Source {
  const Panel* panel;
  /// Its index, to compare with Target::panel.
  int index;
  /// As Face::sign.
  double sign;
  const Region* region;
};

Source source_of(const Model& model, const Discretisation& mesh, int element);

/// The effect of each unit nodal density on each target: a column-major matrix with a row for
/// each target and component, and a column for each node and component.
struct Influence {
  const double* entries;
  std::ptrdiff_t stride;

  [[nodiscard]] const double* column(int j) const { return entries + j * stride; }
};

/// Integrates kernels over one panel for a batch of targets. Far targets get the panel's own Gauss
/// rule, closer ones a larger Gauss rule, and near or singular ones the finite-part weights.
/// It keeps its buffers, so each thread needs its own.
class PanelIntegrator {
 public:
  explicit PanelIntegrator(double accuracy, const VectorKernels& kernels = vector_kernels());

  /// The source and the targets must outlive the calls to influence().
  void prepare(const Source& source, std::span<const Target> targets, Quantity quantity);

  /// Valid until the next call.
  Influence influence(Layer layer);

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

  double accuracy_;
  const VectorKernels* kernels_;
  std::array<Radii, max_rule_size + 1> radii_{};

  Source source_{};
  std::span<const Target> targets_;
  Quantity quantity_ = Quantity::value;
  int n_components_ = 1;

  Batch all_;
  std::array<Batch, gauss_sizes.size()> oversampled_;
  std::vector<NearTarget> near_;
  std::vector<int> near_indices_;
  std::vector<PointSource> sources_;
  std::vector<double> block_;
  std::vector<double> fine_;
  std::vector<double> projected_;
};

}  // namespace kerf::bem
