#include "bem/analysis/outcome.hpp"

#include <algorithm>

#include "bem/base/parallel.hpp"
#include "meshes/text.hpp"

namespace kerf::bem {
namespace {

using meshes::to_text;

int checked_threads(const SolveOptions& options) {
  if (std::isnan(options.tolerance) || options.tolerance <= 0 || options.tolerance >= 1) {
    throw InputError("the tolerance is " + to_text(options.tolerance) +
                     ". It is a relative error: give a number between 0 and 1, such as 1e-6.");
  }
  if (options.n_threads < 0) {
    throw InputError("the number of threads is negative. Give 1 or more, or 0 for all.");
  }
  return std::min(options.n_threads, 4 * omp_get_num_procs());
}

/// A solution outlives whatever the callback refers to.
SolveOptions without_callback(SolveOptions options) {
  options.on_progress = {};
  return options;
}

/// Points on the walls and just beside the cracks and electrodes. The error of a field is largest
/// on the boundary, so these stand for all of it.
std::vector<Point> covering_points(const Model& model) {
  std::vector<Point> points;
  for (const Curve& curve : model.curves) {
    const double share = curve.faces[1] < 0 ? curve.path.length() / model.size : 1;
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

}  // namespace

Outcome::Outcome(const Statement& statement, meshes::Layout layout, const SolveOptions& options,
                 Succession series)
    : options_(without_callback(options)),
      n_threads_(checked_threads(options)),
      model_(build_model(statement, std::move(layout), options.tolerance)),
      locator_(model_),
      request_{options.tolerance,        {},
               count_of(options.probes), boundary_groups(model_),
               crack_branches(model_),   options.method,
               options.on_progress,      series.keeps_factors,
               series.is_passing} {
  const ThreadLimit limit(n_threads_);
  request_.probes = locate(options.probes);
  if (options.coverage == Coverage::everywhere) {
    for (const Location& location : locate(covering_points(model_)))
      request_.probes.push_back(location);
  }
  verified_ = adapt(model_, request_, series.earlier);
  request_.on_progress = nullptr;
  const auto is_finite = [](Complex z) { return std::isfinite(z.real() + z.imag()); };
  const Densities& densities = results().densities;
  if (!std::isfinite(verified_.estimate.panels.error.size) ||
      !std::ranges::all_of(densities.values, is_finite) ||
      !std::ranges::all_of(densities.loads, is_finite)) {
    throw InputError("the equations have no finite solution near " +
                     to_text(verified_.estimate.panels.place) +
                     ". Look there for curves that nearly coincide, and check that the sizes, "
                     "loads and material constants lie well within the range of a double.");
  }
}

double Outcome::error_estimate() const {
  // Two solutions can agree more closely than either is rounded.
  return std::max(verified_.estimate.size(), 8 * epsilon);
}

double Outcome::shared_error() const {
  return std::max(verified_.estimate.corner.error.size, verified_.estimate.floor());
}

std::vector<Location> Outcome::locate(const std::vector<Point>& points) const {
  for (int i = 0; i < count_of(points); ++i) {
    if (!std::isfinite(points[i].x * points[i].x + points[i].y * points[i].y)) {
      throw InputError("probe " + std::to_string(i + 1) +
                       " is not at a finite position. Give two finite numbers.");
    }
  }
  std::vector<Location> locations(points.size());
  parallel_chunks(count_of(points), 1024, [&](int i) {
    locations[i] = locator_.locate({points[i].x, points[i].y});
  });
  return locations;
}

std::vector<Probed> Outcome::pair_up(const std::vector<Location>& locations,
                                     const std::vector<PointFields>& fine,
                                     const std::vector<PointFields>& coarse) const {
  std::vector<Probed> probed;
  probed.reserve(locations.size());
  const double shared = std::max(shared_error(), results().rounding_in_values);
  for (int i = 0; i < count_of(locations); ++i) {
    probed.push_back(
        {to_point(locations[i].position), fine[i],
         std::max(fine[i].value ? shared : 0,
                  compare(fine[i], coarse[i], locations[i], results(), request_.tolerance))});
  }
  return probed;
}

std::vector<Probed> Outcome::probes() const {
  std::vector<Probed> probed = pair_up(request_.probes, results().probes, verified_.coarse->probes);
  probed.resize(request_.n_user_probes);
  return probed;
}

std::vector<Probed> Outcome::evaluate(const std::vector<Point>& points) const {
  const ThreadLimit limit(n_threads_);
  const std::vector<Location> locations = locate(points);
  const auto fields = [&](const Results& of) {
    return fields_at(of.densities, of.limits, locations);
  };
  return pair_up(locations, fields(results()), fields(*verified_.coarse));
}

Peak Outcome::peak(int group) const {
  const GroupPeak& fine = results().peaks[group];
  const GroupPeak& coarse = verified_.coarse->peaks[group];
  Peak peak{fine.value, to_point(fine.position)};
  if (fine.value) {
    // Where a positive and a negative peak tie, either may be found.
    const double change =
        coarse.value ? std::abs(std::abs(*fine.value) - std::abs(*coarse.value)) : 0;
    const double scale = std::max(results().scales.gradient.value(), std::abs(*fine.value));
    if (scale > 0)
      peak.error_estimate = std::max(std::max(change, fine.doubt) / scale, shared_error());
  }
  return peak;
}

}  // namespace kerf::bem
