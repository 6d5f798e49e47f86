#include "growth_reference.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace kerf::validation {
namespace {

using std::numbers::pi;

/// Simpson's rule on this many intervals integrates a band to 1e-6.
constexpr int n_intervals = 32;
/// The most that a K may change in a step, which makes steps short where a tip enters a band.
constexpr double max_change = 2e-4;

}  // namespace

double Band::at(double x) const {
  const double t = (x - center) / half_width;
  if (std::abs(t) >= 1) return 0;
  const double bump = (1 - t * t) * (1 - t * t);
  return is_smooth ? pressure * bump * bump : pressure;
}

double BandedCrack::pressure(double x) const {
  double sum = 0;
  for (const Band& band : bands) sum += band.at(x);
  return sum;
}

std::array<double, 2> BandedCrack::intensities() const {
  const double a = (tips[1] - tips[0]) / 2;
  const double c = (tips[1] + tips[0]) / 2;
  double even = pi;
  double odd = 0;
  for (const Band& band : bands) {
    const auto angle = [&](double x) { return std::asin(std::clamp((x - c) / a, -1.0, 1.0)); };
    const double from = angle(band.center - band.half_width);
    const double to = angle(band.center + band.half_width);
    if (!band.is_smooth) {
      even += band.pressure * (to - from);
      odd += band.pressure * (std::cos(from) - std::cos(to));
      continue;
    }
    for (int k = 0; k <= n_intervals && to > from; ++k) {
      const double sine = std::sin(from + (to - from) * k / n_intervals);
      const double weight = k == 0 || k == n_intervals ? 1 : 2 + 2 * (k % 2);
      const double term = weight * (to - from) / (3 * n_intervals) * band.at(c + a * sine);
      even += term;
      odd += term * sine;
    }
  }
  return {std::sqrt(a / pi) * (even - odd), std::sqrt(a / pi) * (even + odd)};
}

ReferenceGrowth grow_by_weight_function(BandedCrack crack, const GrowthOptions& options,
                                        double step) {
  const auto rate = [&](double intensity) {
    return options.paris->C * std::pow(std::max(intensity, 0.0), options.paris->m);
  };
  double cycles = 0;
  for (double length = step;;) {
    const std::array start = crack.tips;
    const std::array intensities = crack.intensities();
    const double largest = std::ranges::max(intensities);
    if (largest >= *options.toughness) return {GrowthStop::toughness, cycles, start};
    if (largest < options.threshold) return {GrowthStop::arrested, cycles, start};
    // Moves the tips with the rates of these K until the faster has gone this far.
    const auto move = [&](const std::array<double, 2>& by, double distance) {
      const double time = distance / rate(std::ranges::max(by));
      for (const int i : {0, 1}) {
        const bool runs = intensities[i] >= options.threshold;
        crack.tips[i] = start[i] + (runs ? (2 * i - 1) * time * rate(by[i]) : 0);
      }
      return time;
    };
    move(intensities, length / 2);
    const double time = move(crack.intensities(), length);
    const std::array after = crack.intensities();
    const auto change = [&](int i) {
      return std::abs(after[i] - intensities[i]) / std::max(intensities[i], options.threshold);
    };
    const double worst = std::max(change(0), change(1));
    if (worst > max_change && length > 1e-9 * step) {
      crack.tips = start;
      length /= 2;
      continue;
    }
    cycles += time;
    if (worst < max_change / 2) length = std::min(2 * length, step);
  }
}

}  // namespace kerf::validation
