#pragma once

// Places along lines, and names beside them. All is in pixels.

#include <string>
#include <string_view>
#include <vector>

#include "report/drawing/plot.hpp"

namespace kerf::report {

struct Station {
  Complex position;
  /// A unit vector to what is the line's right in the plane: out of the body.
  Complex normal;
  /// The line, and the nearest of its points.
  std::size_t line = 0;
  std::size_t point = 0;
};

/// Stations about `spacing` apart along all the lines together: at least one, and at most `most`.
[[nodiscard]] std::vector<Station> stations_along(const std::vector<Polyline>& lines,
                                                  double spacing, int most);

struct Label {
  std::string text;
  std::string_view colour;
  std::vector<Polyline> lines;
  /// How far to stay from them.
  double clearance = 12;
};

constexpr std::size_t most_labels = 40;

/// Puts each of the first labels where it covers no other and, if it can, no line.
void draw_labels(Plot& plot, const std::vector<Label>& labels);

}  // namespace kerf::report
