#pragma once

#include <string>
#include <vector>

#include "report/drawing/svg.hpp"

namespace kerf::report {

/// The least number of the form 1, 2 or 5 times a power of ten that is at least `least`.
[[nodiscard]] double round_step(double least);

/// Short, but with the digits to tell it from its neighbours a step away.
[[nodiscard]] std::string tick_label(double value, double step);

struct Tick {
  /// From 0 at the start of its axis to 1 at the end.
  double share = 0;
  std::string label;
};

/// Round numbers between two, as many as an axis of this many pixels has room for.
[[nodiscard]] std::vector<Tick> linear_ticks(double from, double to, double pixels);

/// The same for an axis that runs from 10^from to 10^to.
[[nodiscard]] std::vector<Tick> logarithmic_ticks(double from, double to, double pixels);

/// Draws a frame, with ticks below it and on its left.
void draw_axes(Svg& svg, const Box& frame, const std::vector<Tick>& x, const std::vector<Tick>& y);

}  // namespace kerf::report
