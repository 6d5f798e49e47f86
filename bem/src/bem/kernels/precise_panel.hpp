#pragma once

#include <span>
#include <vector>

#include "bem/base/precise.hpp"
#include "bem/curves/panel.hpp"

namespace kerf::bem {

/// As Place.
struct PrecisePlace {
  Complex anchor;
  PreciseComplex offset;

  friend PreciseComplex operator-(const PrecisePlace& a, const Place& b) {
    const PreciseComplex apart(Precise::sum(a.anchor.real(), -b.anchor.real()),
                               Precise::sum(a.anchor.imag(), -b.anchor.imag()));
    return apart + (a.offset - widened(b.offset));
  }
};

/// A panel whose shape runs from one of its ends to the other to twice double precision. A gap
/// between two panels would let a rigid motion strain the body, whereas a curve that is moved by
/// its rounding bounds just another body.
class PrecisePanel {
 public:
  /// The panel lies on the path, and must outlive this.
  PrecisePanel(const Path& path, const Panel& panel);

  [[nodiscard]] const Panel& plain() const { return *plain_; }

  struct Point {
    /// z(s) - plain().end(0).
    PreciseComplex offset;
    PreciseComplex derivative;
  };

  [[nodiscard]] Point at(Precise s) const;
  [[nodiscard]] PrecisePlace place(const Point& point) const;

  /// The root of z(xi) = target, from its value in double precision.
  [[nodiscard]] quadrature::Pole<Precise> pole(const PrecisePlace& target, Complex rough) const;

  /// (z(s) - z(xi)) / (s - xi) at each point s.
  [[nodiscard]] std::vector<PreciseComplex> divided_differences(
      const PreciseComplex& xi, std::span<const Precise> points) const;

 private:
  const Panel* plain_;
  /// The coefficients of the offset, from the highest power down.
  std::vector<PreciseComplex> shape_;
};

}  // namespace kerf::bem
