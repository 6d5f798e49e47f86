#include "bem/growth/kink.hpp"

#include <algorithm>
#include <array>

namespace kerf::bem {
namespace {

// The universal functions F_ij of Amestoy and Leblond (Int. J. Solids Struct. 29, 1992), as series
// in the square of m = angle / pi. F_12 and F_21 have a further factor m.
using EvenSeries = std::array<double, 8>;
constexpr double pi2 = pi * pi;
constexpr double pi4 = pi2 * pi2;
constexpr double pi6 = pi4 * pi2;
constexpr EvenSeries f11{1,
                         -3 * pi2 / 8,
                         pi2 - 5 * pi4 / 128,
                         pi2 / 9 - 11 * pi4 / 72 + 119 * pi6 / 15360,
                         5.07790,
                         -2.88312,
                         -0.0925,
                         2.996};
constexpr EvenSeries f12{-3 * pi / 2,
                         (10.0 / 3 + pi2 / 16) * pi,
                         (-2 - 133 * pi2 / 180 + 59 * pi4 / 1280) * pi,
                         12.313906,
                         -7.32433,
                         1.5793,
                         4.0216,
                         -6.915};
constexpr EvenSeries f21{pi / 2,
                         -(4.0 / 3 + pi2 / 48) * pi,
                         (-2.0 / 3 + 13 * pi2 / 30 - 59 * pi4 / 3840) * pi,
                         -6.176023,
                         4.44112,
                         -1.5340,
                         -2.0700,
                         4.684};
constexpr EvenSeries f22{1,
                         -4 - 3 * pi2 / 8,
                         8.0 / 3 + 29 * pi2 / 18 - 5 * pi4 / 128,
                         -32.0 / 15 - 4 * pi2 / 9 - 1159 * pi4 / 7200 + 119 * pi6 / 15360,
                         10.58254,
                         -4.78511,
                         -1.8804,
                         7.280};

double sum(const EvenSeries& series, double m) {
  double value = 0;
  for (int k = count_of(series) - 1; k >= 0; --k) value = value * m * m + series[k];
  return value;
}

}  // namespace

double kink_angle(Complex intensity) {
  const double opening = intensity.real();
  const double sliding = intensity.imag();
  if (sliding == 0) return 0;
  const double root = std::sqrt(opening * opening + 8 * sliding * sliding);
  return 2 * std::atan(opening > 0 ? -2 * sliding / (opening + root)
                                   : (opening - root) / (4 * sliding));
}

double equivalent_intensity(Complex intensity, double angle) {
  const double half = std::cos(angle / 2);
  return half * (intensity.real() * half * half - 1.5 * intensity.imag() * std::sin(angle));
}

bool is_pressed_shut(Complex intensity) {
  return intensity.real() < 0 && -intensity.real() >= std::abs(intensity.imag());
}

Complex intensity_after_kink(Complex intensity, double angle) {
  const double m = angle / pi;
  return {sum(f11, m) * intensity.real() + m * sum(f12, m) * intensity.imag(),
          m * sum(f21, m) * intensity.real() + sum(f22, m) * intensity.imag()};
}

Kink limiting_kink(Complex intensity) {
  // Faces that overlap ask for angles beyond the series, and beyond what a crack can take.
  constexpr double sharpest = 0.55 * pi;
  Kink kink{std::clamp(kink_angle(intensity), -sharpest, sharpest), 0};
  for (int iteration = 0; iteration < 40; ++iteration) {
    const Complex after = intensity_after_kink(intensity, kink.angle);
    kink = {std::clamp(kink.angle + kink_angle(after) / 2, -sharpest, sharpest), after.real()};
  }
  return kink;
}

}  // namespace kerf::bem
