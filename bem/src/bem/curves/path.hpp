#pragma once

#include <complex>
#include <vector>

#include "bem/base/numbers.hpp"
#include "meshes/segment.hpp"

namespace kerf::bem {

/// A position as a nearby double plus a small offset. Differences keep their relative precision
/// on panels far smaller than the rounding of their coordinates.
struct Place {
  Complex anchor;
  Complex offset = 0;

  [[nodiscard]] Complex position() const { return anchor + offset; }
  friend Place operator+(Place p, Complex step) { return {p.anchor, p.offset + step}; }
  friend Complex operator-(Place a, Place b) {
    return (a.anchor - b.anchor) + (a.offset - b.offset);
  }
};

/// A parameter in [-1, 1], held as its distance from the nearer end: 0 for the start, 1 for the
/// end.
struct Mark {
  int end = 0;
  double distance = 0;

  static Mark at(double s) { return s <= 0 ? Mark{0, 1 + s} : Mark{1, 1 - s}; }
  static Mark at_end(int end) { return {end, 0}; }

  [[nodiscard]] long double parameter() const {
    return end == 0 ? distance - 1.0L : 1.0L - distance;
  }
  /// The mark whose parameter is larger by `step`.
  [[nodiscard]] Mark advanced(double step) const;
  friend bool operator==(Mark, Mark) = default;
  /// The difference of the parameters.
  friend double operator-(Mark a, Mark b);
};

/// A segment that can be evaluated to full relative precision next to either end.
class Path {
 public:
  explicit Path(const meshes::Segment& segment);

  [[nodiscard]] const meshes::Segment& segment() const { return segment_; }
  [[nodiscard]] double length() const { return length_; }
  [[nodiscard]] Place place(Mark mark) const;
  [[nodiscard]] Complex derivative(Mark mark) const;
  [[nodiscard]] Complex tangent(Mark mark) const { return unit(derivative(mark)); }

  friend bool operator==(const Path& a, const Path& b) {
    return a.segment_.start == b.segment_.start && a.segment_.end == b.segment_.end &&
           a.segment_.coefficients == b.segment_.coefficients;
  }

  /// The part between two marks as place(from) + sum of c[k] s^k, for s in [-1, 1]. Terms below
  /// rounding are left out.
  [[nodiscard]] std::vector<Complex> expansion(Mark from, Mark to) const;

 private:
  using Wide = std::complex<long double>;

  meshes::Segment segment_;
  std::vector<Wide> coefficients_;
  double length_;
};

}  // namespace kerf::bem
