#pragma once

#include <array>
#include <span>

#include "bem/base/precise.hpp"
#include "bem/kernels/kernel.hpp"
#include "bem/kernels/vector_kernels.hpp"

namespace kerf::bem {

/// The smooth factors of a kernel. With r = source - target, its singular parts are
///
///     X = log|r|, 1/r or 1/r^2   and   Y = conj(r) / r^(singularity + 1).
///
/// Each physics says how the three factors combine with X and Y.
struct Terms {
  Complex a;
  Complex b;
  Complex c;
};

/// A quadrature node, with the terms of a unit density in each component.
struct PointSource {
  Complex position;
  std::array<Terms, 2> terms;
};

struct KernelKind {
  Quantity quantity;
  int singularity;
  /// As Source::reference_length.
  double reference_length;
};

/// For each node of a panel, the weights that stand for X and Y in the integral at one target.
struct NodeWeights {
  const Complex* x;
  const Complex* y;
};

/// The factors of a density in twice the precision. They enter two sums over the sources,
///
///     phi = sum of a X   and   psi = sum of b X + c Y,
///
/// from which each physics makes its field. There is no psi unless Y occurs.
struct PreciseTerms {
  PreciseComplex a = {};
  PreciseComplex b = {};
  PreciseComplex c = {};
};

struct PreciseSums {
  PreciseComplex phi = {};
  PreciseComplex psi = {};

  void operator+=(const PreciseSums& other) {
    phi += other.phi;
    psi += other.psi;
  }
};

/// The kernels of a material, as smooth factors times singular parts.
class KernelSplit {
 public:
  virtual ~KernelSplit() = default;

  [[nodiscard]] virtual int n_components() const = 0;
  /// Whether Y occurs.
  [[nodiscard]] virtual bool has_conjugate_part() const = 0;

  /// The factors for a layer with this density, on a curve with this normal.
  [[nodiscard]] virtual Terms terms(Layer layer, Quantity quantity, Complex density,
                                    Complex normal) const = 0;

  /// The kernel at points: a column-major matrix with a row for each target and component, and a
  /// column for each source and component.
  virtual void tabulate(InstructionSet instructions, const KernelKind& kind,
                        std::span<const PointSource> sources, const TargetArrays& targets,
                        double* out) const = 0;

  /// One target's rows of such a matrix, with weights in place of X and Y. Its columns lie
  /// `stride` apart.
  virtual void combine(Quantity quantity, std::span<const PointSource> sources, NodeWeights weights,
                       Complex normal, double* out, std::ptrdiff_t stride) const = 0;

  /// As terms(), for a layer of force or jump.
  [[nodiscard]] virtual PreciseTerms precise_terms(Layer layer, Quantity quantity,
                                                   const PreciseComplex& density,
                                                   const PreciseComplex& normal) const = 0;
  /// w, or t across the normal.
  [[nodiscard]] virtual PreciseComplex precise_field(Quantity quantity, const PreciseSums& sums,
                                                     const PreciseComplex& normal) const = 0;
};

}  // namespace kerf::bem
