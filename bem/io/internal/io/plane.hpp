#pragma once

// Points and vectors as complex numbers.

#include <algorithm>
#include <cmath>
#include <complex>
#include <limits>
#include <vector>

#include <kerf/meshes/point.hpp>

namespace kerf::io {

using Complex = std::complex<double>;
using Polyline = std::vector<Complex>;

constexpr double infinity = std::numeric_limits<double>::infinity();
/// A value that does not exist.
constexpr double missing = std::numeric_limits<double>::quiet_NaN();

inline Complex to_complex(Point point) {
  return {point.x, point.y};
}

inline Point to_point(Complex z) {
  return {z.real(), z.imag()};
}

inline double dot(Complex a, Complex b) {
  return a.real() * b.real() + a.imag() * b.imag();
}

/// Positive if b points to the left of a.
inline double cross(Complex a, Complex b) {
  return a.real() * b.imag() - a.imag() * b.real();
}

/// A rectangle with sides along the axes. It starts empty.
struct Box {
  Complex low{infinity, infinity};
  Complex high{-infinity, -infinity};

  void add(Complex z) {
    low = {std::min(low.real(), z.real()), std::min(low.imag(), z.imag())};
    high = {std::max(high.real(), z.real()), std::max(high.imag(), z.imag())};
  }
  [[nodiscard]] double width() const { return high.real() - low.real(); }
  [[nodiscard]] double height() const { return high.imag() - low.imag(); }
  /// The longer side.
  [[nodiscard]] double size() const { return std::max(width(), height()); }
  [[nodiscard]] Complex center() const { return (low + high) / 2.0; }
  [[nodiscard]] Box widened(double margin) const {
    return {low - Complex(margin, margin), high + Complex(margin, margin)};
  }
  /// The part that lies in another, which it must overlap.
  [[nodiscard]] Box within(const Box& other) const {
    return {{std::max(low.real(), other.low.real()), std::max(low.imag(), other.low.imag())},
            {std::min(high.real(), other.high.real()), std::min(high.imag(), other.high.imag())}};
  }
  [[nodiscard]] bool overlaps(const Box& other) const {
    return low.real() <= other.high.real() && other.low.real() <= high.real() &&
           low.imag() <= other.high.imag() && other.low.imag() <= high.imag();
  }
  [[nodiscard]] bool contains(Complex z) const { return overlaps({z, z}); }
};

inline Box box_around(const Polyline& points) {
  Box box;
  for (const Complex point : points) box.add(point);
  return box;
}

}  // namespace kerf::io
