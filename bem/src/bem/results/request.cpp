#include "bem/results/request.hpp"

#include <algorithm>

#include "bem/base/parallel.hpp"

namespace kerf::bem {
namespace {

/// Points on the walls and just beside the cracks and electrodes. The error of a field is largest
/// on the boundary, so these stand for all of it.
std::vector<Point> covering_points(const Structure& structure) {
  std::vector<Point> points;
  for (const Curve& curve : structure.curves) {
    const double share = curve.faces[1] < 0 ? curve.path.length() / structure.size : 1;
    const int count = 1 + static_cast<int>(12 * std::min(1.0, 2 * share));
    for (int k = 0; k < count; ++k) {
      const Mark mark = Mark::at(-std::cos(pi * (k + 0.5) / count));
      const Complex position = curve.path.place(mark).position();
      const Complex step = curve.faces[1] < 0 ? 0 : 0.01 * imaginary * curve.path.derivative(mark);
      points.push_back(to_point(position + step));
      if (step != 0.0) points.push_back(to_point(position - step));
    }
  }
  return points;
}

std::vector<Point> probe_points(const Structure& structure, const SolveOptions& options) {
  std::vector<Point> points = options.probes;
  if (options.coverage == Coverage::everywhere)
    std::ranges::copy(covering_points(structure), std::back_inserter(points));
  return points;
}

SolveOptions without_callback(SolveOptions options) {
  options.on_progress = {};
  return options;
}

meshes::BoxTree tree_of_inside(const std::vector<Location>& locations) {
  std::vector<meshes::Box> boxes;
  for (const Location& location : locations) {
    if (location.kind == Location::Kind::inside)
      boxes.push_back(meshes::box_around(location.position));
  }
  return meshes::BoxTree(std::move(boxes));
}

}  // namespace

Request::Request(std::shared_ptr<const Structure> of, const SolveOptions& asked, bool intermediate)
    : structure(std::move(of)),
      options(without_callback(asked)),
      tolerance(options.tolerance),
      is_intermediate(intermediate),
      locator(*structure),
      probes(locate(probe_points(*structure, options))),
      n_user_probes(count_of(options.probes)),
      probes_inside(tree_of_inside(probes)),
      groups(boundary_groups(*structure)),
      branches(crack_branches(*structure)) {}

std::vector<Location> Request::locate(const std::vector<Point>& points) const {
  for (int i = 0; i < count_of(points); ++i) {
    if (!std::isfinite(points[i].x * points[i].x + points[i].y * points[i].y)) {
      throw InputError("probe " + std::to_string(i + 1) +
                       " is not at a finite position. Give two finite numbers.");
    }
  }
  std::vector<Location> locations(points.size());
  parallel_chunks(count_of(points), 1024, [&](int i) {
    locations[i] = locator.locate({points[i].x, points[i].y});
  });
  return locations;
}

}  // namespace kerf::bem
