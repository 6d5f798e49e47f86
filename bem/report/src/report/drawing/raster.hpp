#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "report/io_names.hpp"

namespace kerf::report {

using Rgb = std::array<std::uint8_t, 3>;

/// From and to the form "#rrggbb".
/// @{
[[nodiscard]] Rgb to_rgb(std::string_view text);
[[nodiscard]] std::string to_text(Rgb colour);
/// @}

[[nodiscard]] Rgb blend(Rgb from, Rgb to, double share);

/// An image of numbered colours over a box of an Svg, with two dots to each of its pixels. However
/// much is drawn, its size is bounded. Colour 0 is clear.
class Raster {
 public:
  explicit Raster(const Box& box);

  void draw(const Polyline& line, std::uint8_t colour);

  /// Gives each dot of a triangle the colour(value, slope) of the linear function with these values
  /// at the corners. The slope is its largest change from one dot to the next.
  template <class Colour>
  void fill(std::array<Complex, 3> corners, std::array<double, 3> values, const Colour& colour) {
    for (Complex& corner : corners) corner = to_dots(corner);
    const Complex a = corners[1] - corners[0];
    const Complex b = corners[2] - corners[0];
    if (!(std::abs(cross(a, b)) > 1e-9)) return;
    const Complex gradient =
        Complex(0, 1) * ((values[2] - values[0]) * a - (values[1] - values[0]) * b) / cross(a, b);
    const double slope = std::sqrt(std::norm(gradient));
    const auto [least, most] = std::ranges::minmax(values);
    for (const Run& run : runs_in(corners)) {
      for (int x = run.first; x <= run.last; ++x) {
        const double value = values[0] + dot(gradient, Complex(x, run.y) - corners[0]);
        dots_[index_of(x, run.y)] = colour(std::clamp(value, least, most), slope);
      }
    }
  }

  /// The palette starts with colour 1.
  [[nodiscard]] std::string png(const std::vector<Rgb>& palette) const;

 private:
  struct Run {
    int y;
    int first;
    int last;
  };

  /// Dots have their centres at whole numbers.
  [[nodiscard]] Complex to_dots(Complex pixel) const;
  [[nodiscard]] std::size_t index_of(int x, int y) const { return y * width_ + x; }
  const std::vector<Run>& runs_in(const std::array<Complex, 3>& corners);

  Box box_;
  int width_;
  int height_;
  std::vector<std::uint8_t> dots_;
  std::vector<Run> runs_;
};

}  // namespace kerf::report
