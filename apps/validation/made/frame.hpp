#pragma once

#include <cmath>
#include <limits>

#include "made/field.hpp"

namespace kerf::validation {

/// Puts a problem that is stated at unit size at a random size, place and angle. Stresses and
/// fluxes keep their size, so values and totals grow with the length.
struct Frame {
  explicit Frame(Random& random)
      : size(log_uniform(random, -3, 3)),
        origin(3 * size * random.complex()),
        turn(random.direction()) {}

  [[nodiscard]] Point place(Complex z) const { return to_point(origin + size * turn * z); }
  [[nodiscard]] std::vector<Point> place_all(const std::vector<Complex>& points) const {
    std::vector<Point> placed;
    placed.reserve(points.size());
    for (const Complex z : points) placed.push_back(place(z));
    return placed;
  }
  [[nodiscard]] Complex local(Point p) const { return (to_complex(p) - origin) / (size * turn); }

  /// Turns a displacement or force. The scalars of a potential problem stay as they are.
  [[nodiscard]] Complex turned(const Medium& medium, Complex v) const {
    return medium.is_elastic() ? turn * v : v;
  }
  /// The flux or traction across a placed normal.
  [[nodiscard]] Complex load(const Medium& medium, const State& state, Complex normal) const {
    return turned(medium, state.load(normal / turn));
  }
  /// The stress of a state, or its flux as xx and yy.
  [[nodiscard]] Stress stress(const Medium& medium, const State& state) const {
    const Complex x = load(medium, state, 1);
    const Complex y = load(medium, state, i);
    return {x.real(), medium.is_elastic() ? y.imag() : y.real(), x.imag()};
  }

  /// How far rounding may move a point on its way out and back, at unit size: one epsilon of its
  /// largest coordinate each way. Over a short length, it is the relative error of that length.
  [[nodiscard]] double rounding() const {
    return 2 * std::numeric_limits<double>::epsilon() * (std::abs(origin) / size + 1);
  }

  double size;
  Complex origin;
  Complex turn;
};

}  // namespace kerf::validation
