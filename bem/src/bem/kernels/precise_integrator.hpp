#pragma once

#include <span>
#include <vector>

#include "bem/kernels/kernel_split.hpp"
#include "bem/kernels/precise_panel.hpp"

namespace kerf::bem {

/// The relative accuracy of the integrals below. Factors in double precision can steer an iteration
/// only where a body amplifies errors by less than 1 / epsilon, which leaves nine digits of these.
constexpr double precise_accuracy = 1e-9 * epsilon;

/// As Target.
struct PreciseTarget {
  PrecisePlace place;
  PreciseComplex normal;
  int panel = -1;
  Precise parameter = 0;
};

/// A density, at the nodes of precise_gauss() for its panel.
struct PreciseLayer {
  Layer layer;
  std::vector<PreciseComplex> density;
};

/// Adds the sums of a panel's layers, of force or jump, to those of each target. The rules are
/// those of SplitIntegrator, at twice the precision. `shape` is that of the source's panel.
void add_precise_sums(const KernelSplit& kernel, const Source& source, const PrecisePanel& shape,
                      std::span<const PreciseLayer> layers, Quantity quantity,
                      std::span<const PreciseTarget> targets, std::span<PreciseSums> sums);

}  // namespace kerf::bem
