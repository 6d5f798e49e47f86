#include "meshes/curves/node_fit.hpp"

#include <algorithm>
#include <limits>

#include "meshes/curves/arc.hpp"
#include "meshes/curves/contact.hpp"

namespace kerf::meshes {
namespace {

using LongComplex = std::complex<long double>;

/// A value of a polynomial at s. Where s repeats the one before, it is the next Taylor coefficient.
struct Sample {
  double s;
  double value;
};

/// Hermite's interpolation, in powers of s.
std::vector<long double> hermite_polynomial(const std::vector<Sample>& samples) {
  const int n = static_cast<int>(samples.size());
  std::vector<int> first(n);
  std::vector<long double> terms(n);
  for (int j = 0; j < n; ++j) {
    first[j] = j > 0 && samples[j].s == samples[j - 1].s ? first[j - 1] : j;
    terms[j] = samples[first[j]].value;
  }
  for (int k = 1; k < n; ++k) {
    for (int j = n - 1; j >= k; --j) {
      terms[j] = j - k >= first[j] ? samples[first[j] + k].value
                                   : (terms[j] - terms[j - 1]) / (samples[j].s - samples[j - k].s);
    }
  }
  for (int k = n - 2; k >= 0; --k) {
    for (int j = k; j < n - 1; ++j) {
      terms[j] -= samples[k].s * terms[j + 1];
    }
  }
  return terms;
}

/// The samples of w at an end, for the curve z = arc + i w d(arc)/ds. Where w = 0, it has
/// z' = arc' (1 + i w') and z'' = arc' (i (a + w'') - 2 a w'), with a the arc's half angle.
void add_end(const Segment& arc, double half_angle, double s, const EndShape& shape,
             std::vector<Sample>& samples) {
  samples.push_back({s, 0});
  if (!shape.tangent) {
    return;
  }
  const Complex velocity = arc.derivative(s);
  const double slope = std::tan(angle_between(velocity, *shape.tangent));
  samples.push_back({s, slope});
  if (shape.curvature) {
    const double turning = *shape.curvature * std::abs(velocity) * std::pow(1 + slope * slope, 1.5);
    samples.push_back({s, (turning - half_angle * (1 + 2 * slope * slope)) / 2});
  }
}

}  // namespace

std::vector<Complex> offsets_from_end(const std::vector<Complex>& nodes, int end) {
  std::vector<Complex> offsets;
  offsets.reserve(nodes.size() - 1);
  for (std::size_t j = 1; j < nodes.size(); ++j) {
    offsets.push_back(end == 0 ? nodes[j] - nodes.front()
                               : nodes[nodes.size() - 1 - j] - nodes.back());
  }
  return offsets;
}

NodeFit fit_nodes(const std::vector<Complex>& ahead, const std::vector<Complex>& behind) {
  std::vector<LongComplex> chords(ahead.begin(), ahead.end());
  chords.insert(chords.end(), behind.begin(), behind.end());
  NodeFit fit;
  std::vector<long double> distances;
  long double farthest = 0;
  for (const LongComplex chord : chords) {
    const long double length = std::sqrt(std::norm(chord));
    distances.push_back(distances.size() < ahead.size() ? length : -length);
    farthest = std::max(farthest, length);
    fit.product *= length;
    fit.mean_distance += static_cast<double>(distances.back() / chords.size());
    fit.curvature_per_angle += static_cast<double>(2 / length);
  }
  // Lagrange's formula for the unit chords. Their part across the tangent is sin a.
  LongComplex value = 0;
  LongComplex slope = 0;
  LongComplex top = 0;
  for (std::size_t j = 0; j < chords.size(); ++j) {
    long double leading = 1;
    long double at_zero = 1;
    long double log_slope = 0;
    for (std::size_t k = 0; k < chords.size(); ++k) {
      if (k != j) {
        leading /= distances[j] - distances[k];
        at_zero *= -distances[k];
        log_slope -= 1 / distances[k];
      }
    }
    const LongComplex term = leading * chords[j] / distances[j];
    top += term;
    value += at_zero * term;
    slope += at_zero * log_slope * term;
    fit.sensitivity += static_cast<double>(2 * std::abs(leading * at_zero / distances[j]));
  }
  const LongComplex tangent = value / std::abs(value);
  fit.tangent = Complex(tangent);
  fit.curvature = static_cast<double>(2 * (slope * std::conj(tangent)).imag());
  fit.top = (top * std::conj(tangent)).imag();
  fit.last_term = static_cast<double>(std::abs(fit.top) * fit.product / farthest);
  return fit;
}

Segment curve_through(const std::vector<Complex>& nodes, const EndShape& start,
                      const EndShape& end) {
  // Offsets from the first node are as accurate far from the origin as near it.
  const std::vector<Complex> offsets = offsets_from_end(nodes, 0);
  const Complex chord = offsets.back();
  const Complex middle = offsets[(offsets.size() - 1) / 2];
  const double half_angle = angle_between(middle, chord - middle);
  const Segment arc =
      arc_segment(0, chord, chord / 2.0 * (half_angle == 0 ? 1 : half_angle / std::sin(half_angle)),
                  half_angle);

  std::vector<Sample> samples;
  add_end(arc, half_angle, -1, start, samples);
  for (std::size_t j = 0; j + 1 < offsets.size(); ++j) {
    const double s = project(arc, offsets[j]).s;
    samples.push_back({s, ((offsets[j] - arc.position(s)) / arc.derivative(s)).imag()});
  }
  add_end(arc, half_angle, 1, end, samples);
  const std::vector<long double> w = hermite_polynomial(samples);

  std::vector<Complex> sum = arc.coefficients;
  sum.resize(sum.size() + w.size());
  for (std::size_t k = 1; k < arc.coefficients.size(); ++k) {
    for (std::size_t j = 0; j < w.size(); ++j) {
      sum[k - 1 + j] += Complex(0, static_cast<double>(k * w[j])) * arc.coefficients[k];
    }
  }
  const double negligible = 0.01 * std::numeric_limits<double>::epsilon() * std::abs(sum[1]);
  while (sum.size() > 3 && std::abs(sum.back()) < negligible) {
    sum.pop_back();
  }
  return Segment{nodes.front(), nodes.back(), sum}.with_ends(nodes.front(), nodes.back());
}

}  // namespace kerf::meshes
