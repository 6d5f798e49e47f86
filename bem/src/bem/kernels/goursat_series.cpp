#include "bem/kernels/goursat_series.hpp"

#include <algorithm>
#include <cstring>

#include "bem/base/wide.hpp"

namespace kerf::bem {
namespace {

// The alignment is stated, since the default differs between the two builds.
using Four = double __attribute__((vector_size(32), aligned(32)));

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

constexpr int n_lanes = 4;

/// A complex number at each of four points.
struct Quad {
  Four re;
  Four im;

  void set(int lane, Complex z) {
    re[lane] = z.real();
    im[lane] = z.imag();
  }
  [[nodiscard]] Complex at(int lane) const { return {re[lane], im[lane]}; }
  [[nodiscard]] Complex sum() const {
    return {(re[0] + re[2]) + (re[1] + re[3]), (im[0] + im[2]) + (im[1] + im[3])};
  }
};

/// a b + c.
Quad multiply_add(const Quad& a, const Quad& b, const Quad& c) {
  return {a.re * b.re + (c.re - a.im * b.im), a.re * b.im + (c.im + a.im * b.re)};
}

Quad broadcast(double re, double im) {
  return {Four{re, re, re, re}, Four{im, im, im, im}};
}

/// Four sources at x, with the terms a and b of their load kernel.
struct FourSources {
  Quad x;
  Quad a;
  Quad b;
  /// a conj(x).
  Quad mixed;
  /// x^m.
  Quad power;
};

/// For up to four points. `units` are as GoursatSeries holds them.
FourSources sources_at(std::span<const LayerPoint> points, std::span<const Terms> units) {
  static constexpr LayerPoint none{};
  const auto lane = [&](int k) -> const LayerPoint& {
    return k < count_of(points) ? points[k] : none;
  };
  const auto across = [&](Complex LayerPoint::*member) {
    const std::array z{lane(0).*member, lane(1).*member, lane(2).*member, lane(3).*member};
    return Quad{Four{z[0].real(), z[1].real(), z[2].real(), z[3].real()},
                Four{z[0].imag(), z[1].imag(), z[2].imag(), z[3].imag()}};
  };
  FourSources four{across(&LayerPoint::x), {}, {}, {}, broadcast(1, 0)};
  const auto add_part = [&](const Four& amount, const Terms& terms) {
    four.a = {four.a.re + terms.a.real() * amount, four.a.im + terms.a.imag() * amount};
    four.b = {four.b.re + terms.b.real() * amount, four.b.im + terms.b.imag() * amount};
  };
  const Quad strength = across(&LayerPoint::strength);
  if (units.size() == 2) {
    add_part(strength.re, units[0]);
    add_part(strength.im, units[1]);
  } else {
    const Quad normal = across(&LayerPoint::normal);
    add_part(strength.re * normal.re, units[0]);
    add_part(strength.im * normal.re, units[1]);
    add_part(strength.re * normal.im, units[2]);
    add_part(strength.im * normal.im, units[3]);
  }
  four.mixed = multiply_add(four.a, {four.x.re, -four.x.im}, Quad{});
  return four;
}

/// With the moments M[m] = sum of (a, b) x^m and U[m] = sum of (0, a conj(x)) x^m, a single layer
/// has the terms -M[0] and M[m] / m + U[m - 1], and a double one -(M[m - 1] + (m - 1) U[m - 2]) /
/// radius.
template <bool with_psi>
void add_moments(Series outer, Layer layer, std::span<FourSources> sources) {
  const auto& minus_reciprocals = pascal[0];
  const double scale = -1 / outer.disc->radius;
  const int shift = layer == Layer::force ? 0 : 1;
  Pair last_mixed{};
  for (int m = 0; m + shift < count_of(outer.terms); ++m) {
    std::array<Quad, 3> sums{};
    for (FourSources& four : sources) {
      sums[0] = multiply_add(four.a, four.power, sums[0]);
      if constexpr (with_psi) {
        sums[1] = multiply_add(four.b, four.power, sums[1]);
        sums[2] = multiply_add(four.mixed, four.power, sums[2]);
      }
      four.power = multiply_add(four.x, four.power, Quad{});
    }
    const Pair moment = pair_of(sums[0].sum(), with_psi ? sums[1].sum() : 0);
    add(outer.terms[m + shift], shift == 0
                                    ? (m == 0 ? -1 : -minus_reciprocals[m]) * moment + last_mixed
                                    : scale * (moment + (1.0 * m) * last_mixed));
    if constexpr (with_psi) last_mixed = pair_of(0, sums[2].sum());
  }
}

KERF_WIDE void expand(Series outer, Layer layer, std::span<const LayerPoint> points,
                      std::span<const Terms> units, bool with_psi) {
  // Most panels have no more points than this, and the batch stays in the first cache.
  std::array<FourSources, 6> batch;
  while (!points.empty()) {
    std::size_t count = 0;
    for (; count < batch.size() && !points.empty(); ++count) {
      batch[count] = sources_at(points, units);
      points = points.subspan(std::min(n_lanes, count_of(points)));
    }
    const auto sources = std::span(batch).first(count);
    with_psi ? add_moments<true>(outer, layer, sources) : add_moments<false>(outer, layer, sources);
  }
}

/// Horner's scheme with derivatives. The second of phi comes out halved.
template <bool with_psi>
std::array<Quad, 5> horner(ConstSeries inner, const Quad& x) {
  std::array<Quad, 3> phi{};
  std::array<Quad, 2> psi{};
  for (int m = count_of(inner.terms) - 1; m >= 0; --m) {
    const Coefficient& c = inner.terms[m];
    if constexpr (with_psi) {
      phi[2] = multiply_add(x, phi[2], phi[1]);
      psi[1] = multiply_add(x, psi[1], psi[0]);
      psi[0] = multiply_add(x, psi[0], broadcast(c[2], c[3]));
    }
    phi[1] = multiply_add(x, phi[1], phi[0]);
    phi[0] = multiply_add(x, phi[0], broadcast(c[0], c[1]));
  }
  return {phi[0], phi[1], phi[2], psi[0], psi[1]};
}

/// For up to four targets.
KERF_WIDE void sum_series(ConstSeries inner, std::span<const Target> targets, bool with_psi,
                          std::array<GoursatValues, n_lanes>& out) {
  Quad x{};
  for (int k = 0; k < count_of(targets); ++k)
    x.set(k, (targets[k].place - inner.disc->center) / inner.disc->radius);
  const std::array<Quad, 5> sums = with_psi ? horner<true>(inner, x) : horner<false>(inner, x);
  for (int k = 0; k < n_lanes; ++k) {
    out[k] = {x.at(k),
              {sums[0].at(k), sums[1].at(k), 2.0 * sums[2].at(k)},
              {sums[3].at(k), sums[4].at(k)}};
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

GoursatSeries::GoursatSeries(const KernelSplit& kernel) : has_psi_(kernel.has_conjugate_part()) {
  for (const int c : {0, 1}) {
    single_layer_[c] = kernel.terms(Layer::force, Quantity::load, axis(c), 1);
    for (const int n : {0, 1})
      double_layer_[2 * n + c] = kernel.terms(Layer::jump, Quantity::load, axis(c), axis(n));
  }
}

std::optional<SeriesSizes> GoursatSeries::sizes(const Disc& source, const Disc& target,
                                                double accuracy) const {
  // A gap of one radius makes each term at most half the one before.
  const double distance = modulus(source.center - target.center);
  if (distance < source.radius + target.radius + std::max(source.radius, target.radius))
    return std::nullopt;
  return SeriesSizes{series_size(source.radius / (distance - target.radius), accuracy),
                     series_size(target.radius / (distance - source.radius), accuracy)};
}

void GoursatSeries::add_sources(Series outer, Layer layer,
                                std::span<const LayerPoint> points) const {
  const std::span<const Terms> units =
      layer == Layer::force ? std::span<const Terms>(single_layer_) : double_layer_;
  expand(outer, layer, points, units, has_psi_);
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

void GoursatSeries::evaluate(ConstSeries inner, Quantity quantity, std::span<const Target> targets,
                             std::span<Complex> out) const {
  const double scale = quantity == Quantity::value ? 1 : 1 / inner.disc->radius;
  std::array<GoursatValues, n_lanes> values;
  for (int first = 0; first < count_of(targets); first += n_lanes) {
    const auto some = targets.subspan(first, std::min(n_lanes, count_of(targets) - first));
    sum_series(inner, some, has_psi_, values);
    for (int k = 0; k < count_of(some); ++k)
      out[first + k] = scale * field(values[k], quantity, some[k].normal);
  }
}

}  // namespace kerf::bem
