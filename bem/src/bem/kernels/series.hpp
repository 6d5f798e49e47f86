#pragma once

#include <span>

#include "bem/kernels/medium.hpp"
#include "bem/operator/cluster_tree.hpp"

// Outside its sources a field is given by Goursat's functions about a centre c:
//
//     w = kappa phi - (z - c) conj(phi') - conj(psi),   or   w = Re phi   for a potential.
//
// With x = (z - c) / radius, an outer series is [0] log((z - c) / size) + sum of [m] x^-m, and an
// inner one is the sum of [m] x^m. Moving the centre by d adds conj(d) phi' to psi.

namespace kerf::bem {

constexpr int max_series_size = 64;

/// One coefficient of phi and of psi, real part first, so that all four are worked on at once.
using Coefficient = std::array<double, 4>;

template <class C>
struct SeriesOf {
  const Disc* disc;
  std::span<C> terms;
};
using Series = SeriesOf<Coefficient>;
using ConstSeries = SeriesOf<const Coefficient>;

/// The number of terms that reach an accuracy if each is smaller by this ratio.
int series_size(double ratio, double accuracy);

/// Adds to an outer series a source at x, given by the terms of its load kernel.
void add_source(Series outer, Complex x, Layer layer, const Terms& terms);

/// Adds a child's outer series to its parent's.
void add_outer(Series parent, ConstSeries child);

/// Adds the field of an outer series to an inner one, from as many terms as each holds. Their
/// discs must be apart.
void add_across(Series inner, ConstSeries outer, double reference_length);

/// Adds a parent's inner series to its child's.
void add_inner(Series child, ConstSeries parent);

/// w, or t across the normal, of an inner series.
Complex evaluate(ConstSeries inner, const Medium& medium, Quantity quantity, const Place& place,
                 Complex normal);

}  // namespace kerf::bem
