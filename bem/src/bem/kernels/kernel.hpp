#pragma once

#include <cstddef>
#include <span>

#include "bem/curves/panel.hpp"

// Every physics is written in two boundary quantities of matching units:
//   value  w: 2 mu times the displacement, or k times the potential;
//   load   t: the traction, or the flux k du/dn.

namespace kerf::bem {

/// What a curve carries.
enum class Layer {
  force,        ///< t, the single layer.
  jump,         ///< w, the double layer.
  dislocation,  ///< dw/ds: the double layer after integration by parts.
};

/// What is measured at a target.
enum class Quantity { value, load };

/// The power of 1/r in the kernel, where 0 stands for the logarithm.
inline int singularity(Layer layer, Quantity quantity) {
  return (layer == Layer::jump ? 1 : 0) + (quantity == Quantity::load ? 1 : 0);
}

struct Target {
  Place place;
  /// The normal across which a load is taken. The result scales with its length.
  Complex normal = 1;
  /// The panel that the target lies on, or -1, and its parameter there. The integral over that
  /// panel is the mean of the limits from both sides.
  int panel = -1;
  double parameter = 0;
};

/// A panel as a source of fields on one of its sides.
struct Source {
  const Panel* panel;
  /// Its index, to compare with Target::panel.
  int index;
  /// 1 if the material lies on the panel's left, and -1 if not.
  double sign;
  /// The logarithm is that of r over this length.
  double reference_length;
};

/// The effect of each unit nodal density on each target: a column-major matrix with a row for
/// each target and component, and a column for each node and component.
struct Influence {
  const double* entries;
  std::ptrdiff_t stride;

  [[nodiscard]] const double* column(int j) const { return entries + j * stride; }
};

/// Integrates the kernels of one material over a panel, for a batch of targets. It keeps its
/// buffers, so each thread needs its own.
class KernelIntegrator {
 public:
  virtual ~KernelIntegrator() = default;

  /// The panel and the targets must outlive the calls to influence().
  virtual void prepare(const Source& source, std::span<const Target> targets,
                       Quantity quantity) = 0;

  /// Valid until the next call.
  virtual Influence influence(Layer layer) = 0;
};

}  // namespace kerf::bem
