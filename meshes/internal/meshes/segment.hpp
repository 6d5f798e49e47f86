#pragma once

#include <complex>
#include <vector>

namespace kerf::meshes {

using Complex = std::complex<double>;

/// A smooth piece of curve: z(s) = (start + end) / 2 + sum over k of coefficients[k] s^k, for s
/// in [-1, 1]. Every kind of curve is held to rounding in this one form.
///
/// z(-1) = start and z(1) = end, up to rounding in the coefficients, which do not depend on the
/// origin. A segment turns by at most a right angle, dz/ds does not vanish on it, and the sum of
/// its coefficients' sizes is of the order of its length. A straight one has two coefficients.
struct Segment {
  Complex start;
  Complex end;
  std::vector<Complex> coefficients;

  [[nodiscard]] static Segment line(Complex start, Complex end);

  [[nodiscard]] bool is_straight() const { return coefficients.size() == 2; }
  [[nodiscard]] Complex position(double s) const;
  /// dz/ds.
  [[nodiscard]] Complex derivative(double s) const;
  [[nodiscard]] Complex second_derivative(double s) const;
  /// z(s) - (start + end) / 2, which is as accurate far from the origin as near it.
  [[nodiscard]] Complex offset(double s) const;
  /// Positive where the segment turns left.
  [[nodiscard]] double curvature(double s) const;
  /// An upper bound on the size of the second derivative.
  [[nodiscard]] double bending_bound() const;
  [[nodiscard]] double length() const;
  /// The signed area between the chord and the segment, positive if the segment turns left.
  [[nodiscard]] double area_beyond_chord() const;
  [[nodiscard]] Segment reversed() const;
  /// The part between two parameters, from < to. Parts cut at one parameter share that end exactly.
  [[nodiscard]] Segment part(double from, double to) const;
  /// The segment with its ends moved slightly. A curved one keeps its tangents there.
  [[nodiscard]] Segment with_ends(Complex new_start, Complex new_end) const;
};

[[nodiscard]] inline double dot(Complex a, Complex b) {
  return a.real() * b.real() + a.imag() * b.imag();
}

/// Positive if b points to the left of a.
[[nodiscard]] inline double cross(Complex a, Complex b) {
  return a.real() * b.imag() - a.imag() * b.real();
}

/// The counter-clockwise angle from one direction to another, in [-pi, pi].
[[nodiscard]] inline double angle_between(Complex from, Complex to) {
  return std::atan2(cross(from, to), dot(from, to));
}

/// Finite, and small enough that products of coordinates are too.
[[nodiscard]] inline bool is_usable_coordinate(double value) {
  return std::abs(value) < 1e100;
}

/// How far rounding may have moved a point: a few units in the last place of its coordinates.
[[nodiscard]] double rounding_at(Complex position);
[[nodiscard]] double rounding_at(const Segment& segment);

}  // namespace kerf::meshes
