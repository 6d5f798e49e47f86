#include "meshes/curves/noise.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>
#include <numbers>

namespace kerf::meshes {
namespace {

/// Programs write no fewer. Shorter numbers are round ones, and are meant exactly.
constexpr int fewest_digits = 5;

/// The significant digits of the shortest decimal that reads back as this number.
int count_digits(double value) {
  std::array<char, 32> text{};
  char* last =
      std::to_chars(text.begin(), text.end(), std::abs(value), std::chars_format::scientific).ptr;
  return static_cast<int>(std::count_if(text.data(), std::find(text.data(), last, 'e'),
                                        [](char c) { return c != '.'; }));
}

}  // namespace

Noise::Noise(const std::vector<Complex>& points) {
  using Float = std::numeric_limits<float>;
  int n_digits = 1;
  double largest = 0;
  bool are_floats = true;
  for (const Complex point : points) {
    rounding_ = std::max(rounding_, rounding_at(point));
    for (const double value : {point.real(), point.imag()}) {
      n_digits = std::max(n_digits, count_digits(value));
      largest = std::max(largest, std::abs(value));
      are_floats = are_floats && largest <= Float::max() && static_cast<float>(value) == value;
    }
  }
  double last_place =
      n_digits < fewest_digits ? 0 : std::pow(10.0, std::floor(std::log10(largest)) + 1 - n_digits);
  // Floats are printed with up to nine digits, of which the last two mean nothing.
  if (are_floats || n_digits <= Float::max_digits10) {
    last_place = std::max(last_place, Float::epsilon() * largest);
  }
  written_ = last_place / std::numbers::sqrt2;  // Half a unit in each coordinate.
}

double Noise::on_curve(double size) const {
  // Far from the origin, round numbers have more digits, and only the last few shape the curve.
  const double coarsest = std::pow(10.0, 1 - fewest_digits);
  return std::clamp(written_, generator_noise * size, coarsest * size) + rounding_;
}

}  // namespace kerf::meshes
