#pragma once

#include <string>
#include <vector>

#include "io/description.hpp"
#include "report/drawing/plot.hpp"

namespace kerf::report {

/// What a picture of the problem shows beside the scene's curves.
struct Setup {
  Loading loading;
  std::vector<Point> probes = {};
  /// The parts of the cracks that have grown.
  std::vector<Polyline> paths = {};
};

/// Shades the domain: the problem's own material in grey, and each other in a tint.
void fill_domain(Plot& plot, const Scene& scene);

/// An SVG picture of the geometry with its groups, loads and supports.
[[nodiscard]] std::string setup_plot(const Scene& scene, const Setup& setup);

}  // namespace kerf::report
