#include "made/patch.hpp"

#include <array>
#include <cstdio>

#include <kerf/io/expression.hpp>

namespace kerf::validation {
namespace {

/// Nodes of each rule. With 16 steps to 6.4 half widths, the Gaussian's is good to exp(-40).
constexpr int n_nodes = 33;
constexpr double gaussian_reach = 6.4;

/// The power of ten of the least half width. A bare callable is promised to be resolved only down
/// to about 1/2000 of the boundary, which is up to 8 long.
constexpr double narrowest = -5;
constexpr double narrowest_bare = -2.3;

std::string exact_text(double number) {
  std::array<char, 32> digits{};
  std::snprintf(digits.data(), digits.size(), "(%.17g)", number);
  return digits.data();
}

/// The weight of the node cos(angle) in Fejer's first rule.
double fejer_weight(double angle) {
  double sum = 1;
  for (int j = 1; 2 * j < n_nodes; ++j) sum -= 2 * std::cos(2 * j * angle) / (4 * j * j - 1);
  return 2 * sum / n_nodes;
}

/// As Patch::logarithm(), for a unit half width about 0. No term cancels far from the patch.
Jet step_logarithm(Complex s) {
  const Complex ratio =
      std::abs(s) > 2 ? 2.0 * std::atanh(1.0 / s) : std::log(s + 1.0) - std::log(s - 1.0);
  return {s * ratio + std::log(s + 1.0) + std::log(s - 1.0) - 2.0, ratio, 2.0 / (1.0 - s * s)};
}

Jet hertz_logarithm(Complex s) {
  const Complex root = std::sqrt(s + 1.0) * std::sqrt(s - 1.0);
  const Complex w = s + root;
  return {pi / 2 * (std::log(w / 2.0) + 0.5 / (w * w)), pi / w, -pi / (w * root)};
}

}  // namespace

std::string Patch::description() const {
  constexpr std::array profiles{"step", "Hertz", "Gaussian"};
  constexpr std::array forms{"expression", "callable with breaks", "bare callable"};
  return figure(profiles[static_cast<int>(profile)], half_width) + ", " +
         forms[static_cast<int>(form)];
}

double Patch::height_at(double x) const {
  const double s = (x - center) / half_width;
  if (profile == Profile::gaussian) return std::exp(-s * s);
  if (std::abs(s) >= 1) return 0;
  return profile == Profile::step ? 1 : std::sqrt(1 - s * s);
}

double Patch::area() const {
  return half_width * std::array{2.0, pi / 2, std::sqrt(pi)}[static_cast<int>(profile)];
}

std::vector<Patch::Share> Patch::shares() const {
  std::vector<Share> shares;
  for (int k = 0; k < n_nodes; ++k) {
    const double angle = pi * (k + 0.5) / n_nodes;
    double s = std::cos(angle);
    double weight = profile == Profile::step ? fejer_weight(angle) : pi / n_nodes * (1 - s * s);
    if (profile == Profile::gaussian) {
      const double step = 2 * gaussian_reach / (n_nodes - 1);
      s = k * step - gaussian_reach;
      weight = step * std::exp(-s * s);
    }
    shares.push_back({center + half_width * s, half_width * weight});
  }
  return shares;
}

Jet Patch::logarithm(Complex z) const {
  // Rounding must not put a point of the axis on the other side of the logarithm's cut.
  if (!(z.imag() > 0)) z.imag(0);
  if (profile == Profile::gaussian) {
    Jet sum;
    for (const auto [x, load] : shares()) {
      const Complex inverse = 1.0 / (z - x);
      sum = {sum.f + load * std::log(z - x), sum.first + load * inverse,
             sum.second - load * inverse * inverse};
    }
    return sum;
  }
  const Complex s = (z - center) / half_width;
  const Jet unit = profile == Profile::step ? step_logarithm(s) : hertz_logarithm(s);
  return {half_width * unit.f + area() * std::log(half_width), unit.first,
          unit.second / half_width};
}

ScalarField Patch::data(const Frame& frame, double factor, double base) const {
  if (form == Form::expression) {
    const Point middle = frame.place(center);
    const Complex slope = frame.turn / (half_width * frame.size);
    const std::string s = "((x - " + exact_text(middle.x) + ") * " + exact_text(slope.real()) +
                          " + (y - " + exact_text(middle.y) + ") * " + exact_text(slope.imag()) +
                          ")";
    const std::array heights{"(abs" + s + " < 1 ? 1 : 0)", "sqrt(max(0, 1 - " + s + "^2))",
                             "exp(-(" + s + "^2))"};
    return parse_field(exact_text(base) + " + " + exact_text(factor) + " * " +
                       heights[static_cast<int>(profile)]);
  }
  return told(frame,
              [=, *this](Point p) { return base + factor * height_at(frame.local(p).real()); });
}

ScalarField Patch::told(const Frame& frame, const ScalarField& callable) const {
  if (form == Form::bare_callable) return callable;
  if (profile == Profile::gaussian) return callable.with_breaks({frame.place(center)});
  return callable.with_breaks(frame.place_all({center - half_width, center + half_width}));
}

Patch random_patch(Random& random, int n_profiles) {
  Patch patch{static_cast<Patch::Profile>(random.pick(n_profiles))};
  if (random.chance(0.5))
    patch.form =
        random.chance(0.7) ? Patch::Form::callable_with_breaks : Patch::Form::bare_callable;
  patch.center = random.uniform(-0.4, 0.4);
  patch.half_width = log_uniform(
      random, patch.form == Patch::Form::bare_callable ? narrowest_bare : narrowest, -1.3);
  return patch;
}

}  // namespace kerf::validation
