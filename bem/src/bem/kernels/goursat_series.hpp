#pragma once

#include "bem/kernels/kernel_split.hpp"
#include "bem/kernels/multipole.hpp"

namespace kerf::bem {

/// Goursat's functions and their derivatives by x, at x = (z - centre) / radius. A kernel with no
/// conjugate part has only phi and its first derivative.
struct GoursatValues {
  Complex x;
  std::array<Complex, 3> phi;
  std::array<Complex, 2> psi;
};

/// The series of any field that is made of phi and conj(z - c) phi' + psi, with analytic phi and
/// psi about a centre c. That is every harmonic or biharmonic one.
///
/// With x = (z - c) / radius, an outer series is [0] log((z - c) / size) + sum of [m] x^-m, and an
/// inner one is the sum of [m] x^m. Moving the centre by d adds conj(d) phi' to psi.
class GoursatSeries : public Multipole {
 public:
  explicit GoursatSeries(const KernelSplit& kernel);

  [[nodiscard]] std::optional<SeriesSizes> sizes(const Disc& source, const Disc& target,
                                                 double accuracy) const final;
  void add_sources(Series outer, Layer layer, std::span<const LayerPoint> points) const final;
  void add_outer(Series parent, ConstSeries child) const final;
  void add_across(Series inner, ConstSeries outer, double reference_length) const final;
  void add_inner(Series child, ConstSeries parent) const final;
  void evaluate(ConstSeries inner, Quantity quantity, std::span<const Target> targets,
                std::span<Complex> out) const final;

 private:
  /// w, or t across the normal in a disc of radius 1.
  [[nodiscard]] virtual Complex field(const GoursatValues& at, Quantity quantity,
                                      Complex normal) const = 0;

  bool has_psi_;
  /// The terms of the load kernel are linear in the density, and those of a double layer in the
  /// normal too. These are for a unit density along each axis, and then for each axis as the
  /// normal.
  std::array<Terms, 2> single_layer_;
  std::array<Terms, 4> double_layer_;
};

}  // namespace kerf::bem
