#include "bem/kernels/goursat_series.hpp"

#include <algorithm>
#include <cstring>

namespace kerf::bem {
namespace {

// The functions so marked are built twice, and the loader picks the one that runs here.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define KERF_WIDE [[gnu::flatten, gnu::target_clones("fma", "default")]]
#else
#define KERF_WIDE
#endif

using Four = double __attribute__((vector_size(32)));

/// A Coefficient in a register.
struct Pair {
  Four parts;

  [[nodiscard]] Complex phi() const { return {parts[0], parts[1]}; }
  [[nodiscard]] Complex psi() const { return {parts[2], parts[3]}; }
};

Pair pair_of(Complex phi, Complex psi) {
  return {Four{phi.real(), phi.imag(), psi.real(), psi.imag()}};
}
Pair operator+(const Pair& a, const Pair& b) {
  return {a.parts + b.parts};
}
Pair operator*(double s, const Pair& a) {
  return {s * a.parts};
}
Pair operator*(Complex z, const Pair& a) {
  const Four swapped = __builtin_shufflevector(a.parts, a.parts, 1, 0, 3, 2);
  return {z.real() * a.parts + z.imag() * Four{-1, 1, -1, 1} * swapped};
}
Pair phi_as_psi(const Pair& a) {
  return {__builtin_shufflevector(Four{}, a.parts, 0, 1, 4, 5)};
}
Pair load(const Coefficient& c) {
  Pair pair{};
  std::memcpy(&pair.parts, c.data(), sizeof c);
  return pair;
}
void add(Coefficient& c, const Pair& a) {
  const Pair sum = load(c) + a;
  std::memcpy(c.data(), &sum.parts, sizeof c);
}

using Buffer = std::array<Pair, max_series_size>;

/// The outer series with psi taken about a centre that is moved by `step`, and term m scaled by
/// ratio^m.
void recenter(ConstSeries outer, Complex step, Complex ratio, Buffer& out) {
  const Complex shift = std::conj(step) / outer.disc->radius;
  Complex power = 1;
  out[0] = load(outer.terms[0]);
  for (int m = 1; m < count_of(outer.terms); ++m) {
    const Pair slope = (m == 1 ? 1.0 : 1.0 - m) * phi_as_psi(load(outer.terms[m - 1]));
    power = times(power, ratio);
    out[m] = power * (load(outer.terms[m]) + shift * slope);
  }
}

/// Entry [m][l] is the coefficient of (-x)^l in (1 + x)^-m, or in log(1 + x) for m = 0.
constexpr auto pascal = [] {
  std::array<std::array<double, max_series_size>, max_series_size> t{};
  for (int l = 1; l < max_series_size; ++l) t[0][l] = -1.0 / l;
  for (int m = 1; m < max_series_size; ++m) {
    t[m][0] = 1;
    for (int l = 1; l < max_series_size; ++l) t[m][l] = t[m][l - 1] + (m > 1 ? t[m - 1][l] : 0);
  }
  return t;
}();

/// The number of terms that reach an accuracy if each is smaller by this ratio.
short series_size(double ratio, double accuracy) {
  // Stresses take two derivatives.
  const double size = 3 + std::log(accuracy) / std::log(std::max(ratio, 1e-100));
  return static_cast<short>(std::clamp(static_cast<int>(size), min_series_size, max_series_size));
}

/// `terms` are those of the load kernel.
KERF_WIDE void expand_source(Series outer, Complex x, Layer layer, const Terms& terms) {
  const int n = count_of(outer.terms);
  const double scale = layer == Layer::force ? 1 : -1 / outer.disc->radius;
  Pair power = scale * pair_of(terms.a, terms.b);
  Complex mixed = scale * times(terms.a, std::conj(x));
  if (layer == Layer::force) {
    add(outer.terms[0], -1.0 * power);
    const auto& reciprocals = pascal[0];
    for (int m = 1; m < n; ++m, mixed = times(mixed, x)) {
      power = x * power;
      add(outer.terms[m], -reciprocals[m] * power + pair_of(0, mixed));
    }
    return;
  }
  add(outer.terms[1], power);
  for (int m = 2; m < n; ++m, mixed = times(mixed, x)) {
    power = x * power;
    add(outer.terms[m], power + pair_of(0, (m - 1.0) * mixed));
  }
}

KERF_WIDE void shift_outer(Series parent, ConstSeries child) {
  const int n = count_of(parent.terms);
  const Complex step = parent.disc->center - child.disc->center;
  const Complex x = -step / parent.disc->radius;
  Buffer c;
  recenter(child, step, child.disc->radius / parent.disc->radius, c);
  for (int i = 2; i < n; ++i) {
    for (int m = n - 1; m >= i; --m) c[m] = c[m] + x * c[m - 1];
  }
  add(parent.terms[0], c[0]);
  Pair logarithm = c[0];
  const auto& reciprocals = pascal[0];
  for (int m = 1; m < n; ++m) {
    logarithm = x * logarithm;
    add(parent.terms[m], c[m] + reciprocals[m] * logarithm);
  }
}

KERF_WIDE void convert(Series inner, ConstSeries outer, double reference_length) {
  const Complex step = inner.disc->center - outer.disc->center;
  const Complex reciprocal = inverse(step);
  Buffer c;
  recenter(outer, step, outer.disc->radius * reciprocal, c);
  // The argument of the logarithm cancels between phi and psi.
  if (c[0].phi() != 0.0) add(inner.terms[0], std::log(modulus(step) / reference_length) * c[0]);

  const Complex ratio = -inner.disc->radius * reciprocal;
  const int n = count_of(inner.terms);
  constexpr int width = 8;
  Complex power = 1;
  for (int l = 0; l < n; l += width) {
    std::array<Pair, width> sums{};
    for (int m = 0; m < count_of(outer.terms); ++m) {
      for (int k = 0; k < width; ++k) sums[k] = sums[k] + pascal[m][l + k] * c[m];
    }
    for (int k = 0; k < width && l + k < n; ++k, power = times(power, ratio)) {
      add(inner.terms[l + k], power * sums[k]);
    }
  }
}

KERF_WIDE void shift_inner(Series child, ConstSeries parent) {
  const int n = count_of(parent.terms);
  const Complex x = (child.disc->center - parent.disc->center) / parent.disc->radius;
  Buffer c;
  for (int m = 0; m < n; ++m) {
    const Complex slope = m + 1 < n ? (m + 1.0) * load(parent.terms[m + 1]).phi() : 0;
    c[m] = load(parent.terms[m]) + pair_of(0, times(std::conj(x), slope));
  }
  for (int i = n - 2; i >= 0; --i) {
    for (int m = i; m < n - 1; ++m) c[m] = c[m] + x * c[m + 1];
  }
  const double ratio = child.disc->radius / parent.disc->radius;
  double power = 1;
  for (int m = 0; m < n && power > 1e-250; ++m, power *= ratio) add(child.terms[m], power * c[m]);
}

}  // namespace

std::optional<SeriesSizes> GoursatSeries::sizes(const Disc& source, const Disc& target,
                                                double accuracy) const {
  // A gap of one radius makes each term at most half the one before.
  const double distance = modulus(source.center - target.center);
  if (distance < source.radius + target.radius + std::max(source.radius, target.radius))
    return std::nullopt;
  return SeriesSizes{series_size(source.radius / (distance - target.radius), accuracy),
                     series_size(target.radius / (distance - source.radius), accuracy)};
}

void GoursatSeries::add_source(Series outer, Complex x, Layer layer, Complex strength,
                               Complex normal) const {
  expand_source(outer, x, layer, kernel_->terms(layer, Quantity::load, strength, normal));
}

void GoursatSeries::add_outer(Series parent, ConstSeries child) const {
  shift_outer(parent, child);
}

void GoursatSeries::add_across(Series inner, ConstSeries outer, double reference_length) const {
  convert(inner, outer, reference_length);
}

void GoursatSeries::add_inner(Series child, ConstSeries parent) const {
  shift_inner(child, parent);
}

KERF_WIDE GoursatValues goursat_values(ConstSeries inner, const Place& place) {
  const Complex x = (place - inner.disc->center) / inner.disc->radius;
  Pair value{};
  Pair first{};
  Complex half_second = 0;
  for (int m = count_of(inner.terms) - 1; m >= 0; --m) {
    half_second = times(x, half_second) + first.phi();
    first = x * first + value;
    value = x * value + load(inner.terms[m]);
  }
  return {x, {value.phi(), first.phi(), 2.0 * half_second}, {value.psi(), first.psi()}};
}

}  // namespace kerf::bem
