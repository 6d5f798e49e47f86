#pragma once

// SVG pictures of the part of a scene round some of its cracks.

#include <string>
#include <vector>

#include <kerf/bem/growth.hpp>

#include "io/scene.hpp"
#include "report/io_names.hpp"

namespace kerf::report {

/// One line for each of Growth::paths.
[[nodiscard]] std::vector<Polyline> lines_of(const std::vector<GrowthPath>& paths);

/// The crack and the tip's first position, for a legend.
[[nodiscard]] std::string label_of(const GrowthPath& path);

/// The way of each tip, with a dot for each step. The paths in `highlighted` take the colours of a
/// chart's series, in that order.
[[nodiscard]] std::string path_plot(const Scene& scene, const Growth& growth,
                                    const std::vector<int>& highlighted);

/// Where the faces of cracks with friction are open, stick and slip. Empty if there are none.
[[nodiscard]] std::string contact_plot(const Scene& scene);

}  // namespace kerf::report
