#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "report/drawing/raster.hpp"
#include "report/drawing/svg.hpp"

namespace kerf::report {

/// The values that a picture is to tell apart.
struct ValueRange {
  double low = 0;
  double high = 0;
  /// Whether the field goes on beyond them.
  bool is_open_below = false;
  bool is_open_above = false;
  /// Differences below this are errors of the solution.
  double noise = 0;
};

/// Bands of colour between round values.
class ColourScale {
 public:
  explicit ColourScale(const ValueRange& range);

  /// The number in palette() for a value that changes by `slope` from one dot to the next. Dots
  /// next to the edge of a band are paler, which draws the contour lines.
  [[nodiscard]] std::uint8_t colour_of(double value, double slope) const;
  [[nodiscard]] std::vector<Rgb> palette() const;

  /// Draws the bar on the right of a frame, where it needs `room` pixels.
  void draw_bar(Svg& svg, const Box& frame, std::string_view title) const;
  static constexpr double room = 120;

 private:
  [[nodiscard]] Rgb band_colour(int band) const;

  ValueRange range_;
  double first_ = 0;
  double step_ = 1;
  int n_bands_ = 1;
};

}  // namespace kerf::report
