#pragma once

#include <array>
#include <optional>
#include <span>

#include "bem/kernels/kernel.hpp"

namespace kerf::bem {

struct Disc {
  Place center;
  double radius = 0;
};

constexpr int min_series_size = 4;
constexpr int max_series_size = 64;

/// One coefficient of two complex series, real part first, so that all four are worked on at once.
using Coefficient = std::array<double, 4>;

template <class C>
struct SeriesOf {
  const Disc* disc;
  std::span<C> terms;
};
using Series = SeriesOf<Coefficient>;
using ConstSeries = SeriesOf<const Coefficient>;

/// A quadrature node of a layer.
struct LayerPoint {
  /// From the centre of the series, in radii.
  Complex x;
  Complex normal;
  /// The density times the weight.
  Complex strength;
};

struct SeriesSizes {
  short outer;
  short inner;
};

/// The expansions of a material's fields for the fast multipole method. An outer series holds the
/// field of the sources in its disc, far from it. An inner one holds that of far sources, within
/// it.
class Multipole {
 public:
  virtual ~Multipole() = default;

  /// The terms that carry a field from one disc to another with this accuracy. Empty if the discs
  /// are too close for a series.
  [[nodiscard]] virtual std::optional<SeriesSizes> sizes(const Disc& source, const Disc& target,
                                                         double accuracy) const = 0;

  /// Adds to an outer series the points of one layer on a panel.
  virtual void add_sources(Series outer, Layer layer, std::span<const LayerPoint> points) const = 0;
  /// Adds a child's outer series to its parent's.
  virtual void add_outer(Series parent, ConstSeries child) const = 0;
  /// Adds the field of an outer series to an inner one, from as many terms as each holds.
  virtual void add_across(Series inner, ConstSeries outer, double reference_length) const = 0;
  /// Adds a parent's inner series to its child's.
  virtual void add_inner(Series child, ConstSeries parent) const = 0;

  /// Sets w, or t across the normal, for each target.
  virtual void evaluate(ConstSeries inner, Quantity quantity, std::span<const Target> targets,
                        std::span<Complex> out) const = 0;
};

}  // namespace kerf::bem
