#include "bem/analysis/outcome.hpp"

#include <algorithm>

#include "bem/base/parallel.hpp"
#include "meshes/text.hpp"

namespace kerf::bem {

Outcome::Outcome(std::shared_ptr<const Request> request, Verified verified, AdaptRecord record)
    : request_(std::move(request)), verified_(std::move(verified)), record_(std::move(record)) {
  const auto is_finite = [](Complex z) { return std::isfinite(z.real() + z.imag()); };
  const Densities& densities = results().densities;
  if (!std::isfinite(verified_.estimate.panels.error.size) ||
      !std::ranges::all_of(densities.values, is_finite) ||
      !std::ranges::all_of(densities.loads, is_finite)) {
    throw InputError("the equations have no finite solution near " +
                     meshes::to_text(verified_.estimate.panels.place) +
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

std::vector<TipReport> Outcome::tips() const {
  std::vector<TipReport> reports;
  for (int i = 0; i < count_of(structure().tips); ++i) {
    const int face = structure().tip(i).face;
    const TipFields& fields = results().tips[i];
    reports.push_back({structure().name_of(structure().curve_of(face)),
                       to_point(structure().vertices[structure().tips[i]].position), fields,
                       structure().physics_of(face).energy_release_rate(fields.intensity)});
  }
  return reports;
}

std::vector<Probed> Outcome::pair_up(const std::vector<Location>& locations,
                                     const std::vector<PointFields>& fine,
                                     const std::vector<PointFields>& coarse) const {
  std::vector<Probed> probed;
  probed.reserve(locations.size());
  const double shared = std::max(shared_error(), verified_.estimate.rounding_in_values);
  for (int i = 0; i < count_of(locations); ++i) {
    probed.push_back(
        {to_point(locations[i].position), fine[i],
         std::max(fine[i].value ? shared : 0,
                  compare(fine[i], coarse[i], locations[i], results(), request_->tolerance))});
  }
  return probed;
}

std::vector<Probed> Outcome::probes() const {
  std::vector<Probed> probed =
      pair_up(request_->probes, results().probes, verified_.coarse->probes);
  probed.resize(request_->n_user_probes);
  return probed;
}

std::vector<Probed> Outcome::evaluate(const std::vector<Point>& points) const {
  const ThreadLimit limit(request_->options.n_threads);
  const std::vector<Location> locations = request_->locate(points);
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
