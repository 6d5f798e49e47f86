#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "report/drawing/svg.hpp"

namespace kerf::report {

struct LegendEntry {
  std::string label;
  Stroke stroke;
};

/// Rows of the first few entries.
class Legend {
 public:
  Legend(std::vector<LegendEntry> entries, double width);

  [[nodiscard]] double height() const;
  void draw(Svg& svg, Complex top_left) const;

 private:
  std::vector<LegendEntry> entries_;
  std::vector<Complex> offsets_;
};

struct PlotLayout {
  /// In pixels, between the window and the frame.
  double padding = 0;
  /// Room on the right of the frame.
  double right = 40;
  std::vector<LegendEntry> legend = {};
};

/// A part of the plane, drawn to scale in a frame with axes, as wide as a page at the most.
class Plot {
 public:
  Plot(std::string_view title, const Box& window, const PlotLayout& layout);

  [[nodiscard]] Svg& svg() { return svg_; }
  [[nodiscard]] const Box& frame() const { return frame_; }

  [[nodiscard]] Complex to_pixels(Complex z) const {
    return frame_.center() + scale_ * std::conj(z - center_);
  }
  [[nodiscard]] Polyline to_pixels(Polyline points) const;

  /// Draws the axes and the legend on top.
  [[nodiscard]] std::string finish();

 private:
  Complex center_;
  double scale_;
  Box frame_;
  Legend legend_;
  Svg svg_;
};

}  // namespace kerf::report
