#include "meshes/curves/polynomial.hpp"

#include <algorithm>
#include <initializer_list>
#include <numbers>

#include <kerf/meshes/input_error.hpp>

#include "meshes/text.hpp"

namespace kerf::meshes {
namespace {

using LongComplex = std::complex<long double>;

void add_polynomial(Segment& segment, Complex factor, std::initializer_list<double> coefficients) {
  segment.coefficients.resize(std::max(segment.coefficients.size(), coefficients.size()));
  auto target = segment.coefficients.begin();
  for (const double coefficient : coefficients) {
    *target++ += factor * coefficient;
  }
}

void split_until_well_shaped(const Segment& segment, int depth, std::vector<Segment>& parts) {
  constexpr int max_depth = 10;
  if (segment.is_straight() || is_well_shaped(segment)) {
    parts.push_back(segment);
    return;
  }
  if (depth == max_depth) {
    throw InputError(concat("a curved element folds back on itself at ", to_text(segment.start),
                            ". Refine the mesh there, or lower its order."));
  }
  split_until_well_shaped(segment.part(-1, 0), depth + 1, parts);
  split_until_well_shaped(segment.part(0, 1), depth + 1, parts);
}

}  // namespace

Segment polynomial_through(const std::vector<Complex>& nodes) {
  const int degree = static_cast<int>(nodes.size()) - 1;
  const long double step = 2.0L / degree;
  std::vector<LongComplex> terms(nodes.begin(), nodes.end());
  for (LongComplex& term : terms) {
    term -= LongComplex(nodes.front());
  }
  // Divided differences, then Newton's form multiplied out.
  for (int k = 1; k <= degree; ++k) {
    for (int j = degree; j >= k; --j) {
      terms[j] = (terms[j] - terms[j - 1]) / (k * step);
    }
  }
  for (int k = degree - 1; k >= 0; --k) {
    for (int j = k; j < degree; ++j) {
      terms[j] -= (k * step - 1) * terms[j + 1];
    }
  }
  const Segment segment{nodes.front(), nodes.back(), {terms.begin(), terms.end()}};
  return segment.with_ends(nodes.front(), nodes.back());
}

bool is_well_shaped(const Segment& segment) {
  const Complex chord = segment.end - segment.start;
  double sum = 0;
  for (const Complex coefficient : segment.coefficients) {
    sum += std::abs(coefficient);
  }
  if (chord == 0.0 || sum > 2 * std::abs(chord)) {
    return false;
  }
  const int n_steps = 2 * static_cast<int>(segment.coefficients.size());
  double slowest = std::norm(chord);
  double fastest = 0;
  double rightmost = 0;
  double leftmost = 0;
  for (int i = 0; i <= n_steps; ++i) {
    const Complex velocity = segment.derivative(2.0 * i / n_steps - 1);
    const double angle = angle_between(chord, velocity);
    slowest = std::min(slowest, std::norm(velocity));
    fastest = std::max(fastest, std::norm(velocity));
    rightmost = std::min(rightmost, angle);
    leftmost = std::max(leftmost, angle);
  }
  return fastest <= 16 * slowest && leftmost - rightmost <= std::numbers::pi / 2 + 1e-9;
}

std::vector<Segment> well_shaped_parts(const Segment& segment) {
  std::vector<Segment> parts;
  split_until_well_shaped(segment, 0, parts);
  return parts;
}

void nudge_derivatives(Segment& segment, Complex at_start, Complex at_end, int degree) {
  // (s - 1) ((1 + s) / 2)^n and its mirror image.
  std::vector<Complex>& coefficients = segment.coefficients;
  coefficients.resize(std::max<std::size_t>(coefficients.size(), degree + 1));
  const int n = degree - 1;
  double binomial = std::ldexp(1.0, -n);
  double lower = 0;
  for (int k = 0; k <= n + 1; ++k) {
    coefficients[k] += (lower - binomial) * (k % 2 == 0 ? at_end - at_start : at_end + at_start);
    lower = binomial;
    binomial = binomial * (n - k) / (k + 1);
  }
}

void nudge_second_derivatives(Segment& segment, Complex at_start, Complex at_end) {
  add_polynomial(segment, at_start / 16.0, {1, -1, -2, 2, 1, -1});
  add_polynomial(segment, at_end / 16.0, {1, 1, -2, -2, 1, 1});
}

std::vector<Segment> segments_through(const std::vector<Complex>& nodes) {
  const Segment chord = Segment::line(nodes.front(), nodes.back());
  const double length = chord.length();
  const Complex direction = length > 0 ? (chord.end - chord.start) / length : 1.0;
  // In the chord's frame, which runs from 0 to `length`.
  const auto local = [&](Complex node) { return (node - chord.start) * std::conj(direction); };
  const double tolerance = 1e-11 * length + rounding_at(chord);
  if (std::all_of(nodes.begin(), nodes.end(),
                  [&](Complex node) { return std::abs(local(node).imag()) <= tolerance; })) {
    return {chord};
  }
  Segment whole = polynomial_through(nodes);
  if (nodes.size() == 3 && length > 0) {
    // The speed of a quarter-point element vanishes at one end, where rounding in the nodes would
    // curl it. Take the parabola over the chord through the same nodes.
    const double s = 2 * local(nodes[1]).real() / length - 1;
    if (std::abs(s) > 0.45 && std::abs(s) < 0.55) {
      const Complex height = direction * Complex(0, local(nodes[1]).imag() / (1 - s * s));
      whole.coefficients = {height, chord.coefficients[1], -height};
    }
  }
  return well_shaped_parts(whole);
}

}  // namespace kerf::meshes
