#include "bem/results/comparison.hpp"

#include <algorithm>

#include "bem/contact/zones.hpp"
#include "meshes/text.hpp"

namespace kerf::bem {
namespace {

using meshes::to_text;

/// A value above the field's usual size, as near a tip, is measured against itself.
double relative(Scale scale, double value, double error, double tolerance) {
  if (value > 10 * error) scale.size = std::max(scale.size, value);
  return scale.relative(error, tolerance);
}

/// What one set of results differs by from another. A value that either lacks is left out.
struct Changes {
  std::vector<TipFields> tips;
  /// Of every `stride`-th probe, on the scale of the tolerance.
  std::vector<double> probes;
  int stride = 1;
  std::vector<Totals> totals;
  /// The largest on each branch.
  std::vector<double> jumps;
  Complex remote_constant;
};

double size_of(const PointFields& change, const PointFields& fields, const Location& location,
               const Results& results, double tolerance) {
  const Scales& scales = results.scales;
  const Region& region = results.densities.structure().regions[fields.region];
  double size = 0;
  if (fields.value && change.value) {
    // Far out in an exterior domain the field outgrows its size on the boundary.
    size = relative(scales.value, 1e-3 * modulus(*fields.value), modulus(*change.value), tolerance);
  }
  if (fields.gradient && change.gradient) {
    const double slack = location.kind == Location::Kind::inside ? 1 : boundary_slack;
    size = std::max(size, relative(scales.gradient_in(region), magnitude(*fields.gradient),
                                   magnitude(*change.gradient), tolerance) /
                              slack);
  }
  return size;
}

/// `describe` names the result.
template <class Describe>
void keep_larger(Difference& worst, double size, const Describe& describe) {
  if (std::isnan(size)) size = infinity;
  if (size > worst.size) worst = {size, describe()};
}

Difference largest_of(const Changes& changes, const Results& results, const Request& request) {
  const Structure& structure = results.densities.structure();
  const Scales& scales = results.scales;
  const double tolerance = request.tolerance;
  Difference worst;
  const auto tip = [&](int i) { return to_text(structure.vertices[structure.tips[i]].position); };
  int most_changed = 0;
  for (int i = 0; i < count_of(changes.tips); ++i) {
    keep_larger(worst,
                relative(scales.gradient, std::abs(results.tips[i].t_stress),
                         std::abs(changes.tips[i].t_stress), tolerance) /
                    boundary_slack,
                [&] { return "T at " + tip(i); });
    if (modulus(changes.tips[i].intensity) > modulus(changes.tips[most_changed].intensity))
      most_changed = i;
  }
  if (!changes.tips.empty()) {
    keep_larger(worst,
                scales.intensity.relative(modulus(changes.tips[most_changed].intensity), tolerance),
                [&] { return "K at " + tip(most_changed); });
  }
  for (std::size_t i = 0; i < changes.probes.size(); ++i) {
    keep_larger(worst, changes.probes[i], [&] {
      return "the probe at " + to_text(request.probes[i * changes.stride].position);
    });
  }
  for (int g = 0; g < count_of(changes.totals); ++g) {
    const Totals& change = changes.totals[g];
    const auto describe = [&] { return "the totals of \"" + request.groups[g].name + "\""; };
    if (change.load)
      keep_larger(worst, scales.total.relative(modulus(*change.load), tolerance), describe);
    if (structure.traits().reports_level)
      keep_larger(worst, scales.value.relative(modulus(change.mean), tolerance), describe);
  }
  for (int b = 0; b < count_of(changes.jumps); ++b) {
    keep_larger(worst, scales.value.relative(changes.jumps[b], tolerance) / boundary_slack,
                [&] { return "the jump across \"" + request.branches[b].name + "\""; });
  }
  keep_larger(worst, scales.value.relative(modulus(changes.remote_constant), tolerance),
              [] { return std::string("the remote constant"); });
  return worst;
}

template <class ChangeAt>
std::vector<double> largest_jumps(const Request& request, const ChangeAt& change_at) {
  std::vector<double> jumps(request.branches.size());
  for (int b = 0; b < count_of(jumps); ++b) {
    for (const Branch::Station& station : request.branches[b].stations)
      jumps[b] = std::max(jumps[b], modulus(change_at(station)));
  }
  return jumps;
}

template <class T>
std::optional<T> difference(const std::optional<T>& a, const std::optional<T>& b) {
  return a && b ? std::optional(*a - *b) : std::nullopt;
}

/// By error and by point, on the scale of the tolerance.
template <class FieldsAt>
std::vector<std::vector<double>> sizes_at(std::span<const Densities> errors, const Results& results,
                                          const std::vector<Location>& locations,
                                          const FieldsAt& fields_at, double tolerance) {
  std::vector<std::vector<PointFields>> changes = fields_of_each(errors, results.limits, locations);
  std::vector<std::vector<double>> sizes(errors.size(), std::vector<double>(locations.size()));
  for (int k = 0; k < count_of(errors); ++k) {
    for (int i = 0; i < count_of(locations); ++i) {
      PointFields& change = changes[k][i];
      if (locations[i].kind == Location::Kind::at_vertex && change.gradient) {
        change.gradient = error_in_limit(
            errors[k], errors[k].structure().vertices[locations[i].index].sectors[0]);
      }
      sizes[k][i] = size_of(change, fields_at(i), locations[i], results, tolerance);
    }
  }
  return sizes;
}

std::vector<double> largest_by_point(std::vector<std::vector<double>> sizes) {
  for (const std::vector<double>& other : std::span(sizes).subspan(1)) {
    for (int i = 0; i < count_of(other); ++i) sizes[0][i] = std::max(sizes[0][i], other[i]);
  }
  return std::move(sizes[0]);
}

}  // namespace

Difference compare(const Results& fine, const Results& coarse, const Request& request) {
  Changes changes;
  for (int i = 0; i < count_of(fine.tips); ++i) {
    changes.tips.push_back({fine.tips[i].intensity - coarse.tips[i].intensity,
                            fine.tips[i].t_stress - coarse.tips[i].t_stress});
  }
  for (int i = 0; i < count_of(fine.probes); ++i) {
    const PointFields change{difference(fine.probes[i].value, coarse.probes[i].value),
                             difference(fine.probes[i].gradient, coarse.probes[i].gradient)};
    changes.probes.push_back(
        size_of(change, fine.probes[i], request.probes[i], fine, request.tolerance));
  }
  for (int g = 0; g < count_of(fine.totals); ++g) {
    changes.totals.push_back({0, difference(fine.totals[g].load, coarse.totals[g].load),
                              fine.totals[g].mean - coarse.totals[g].mean});
  }
  changes.jumps = largest_jumps(request, [&](const Branch::Station& station) {
    return jump_at(fine.densities, station) - jump_at(coarse.densities, station);
  });
  changes.remote_constant = difference(fine.remote_constant, coarse.remote_constant).value_or(0);
  Difference worst = largest_of(changes, fine, request);
  const std::pair<double, Complex> apart = disagreement(fine.densities, coarse.densities);
  if (apart.first > 0) {
    keep_larger(worst,
                request.zone_weight() * apart.first / fine.densities.structure().longest_crack,
                [&] { return "the contact zone at " + to_text(apart.second); });
  }
  return worst;
}

Effects effects_of(std::span<const Densities> errors, const Results& results,
                   const Request& request, int stride) {
  std::vector<Location> some;
  for (int i = 0; stride > 1 && i < count_of(request.probes); i += stride)
    some.push_back(request.probes[i]);
  std::vector<std::vector<double>> probes = sizes_at(
      errors, results, stride > 1 ? some : request.probes,
      [&](std::size_t i) -> const PointFields& { return results.probes[i * stride]; },
      request.tolerance);
  std::vector<std::vector<TipFields>> tips = tip_fields_of_each(errors);
  Effects effects;
  for (int k = 0; k < count_of(errors); ++k) {
    const Densities& error = errors[k];
    Changes changes{
        std::move(tips[k]),
        probes[k],
        stride,
        {},
        largest_jumps(request,
                      [&](const Branch::Station& station) { return jump_at(error, station); }),
        results.remote_constant ? remote_constant(error) : 0};
    for (const BoundaryGroup& group : request.groups)
      changes.totals.push_back(totals_of(error, group));
    effects.on_results.push_back(largest_of(changes, results, request));
  }
  effects.on_probes = largest_by_point(std::move(probes));
  return effects;
}

std::vector<double> effects_at(std::span<const Densities> errors, const Results& results,
                               const std::vector<Location>& locations,
                               const std::vector<PointFields>& fields, double tolerance) {
  return largest_by_point(sizes_at(
      errors, results, locations, [&](int i) -> const PointFields& { return fields[i]; },
      tolerance));
}

double effect_on_values(const Densities& error, const Results& results, double tolerance) {
  double largest = 0;
  for (int e = 0; e < count_of(error.mesh->elements); ++e) {
    largest = std::max(largest,
                       modulus(error.physical(error.face_of(e).region, error.on(e, Layer::jump)[0],
                                              error.mesh->panel_of(e).end(0))));
  }
  return results.scales.value.relative(largest, tolerance);
}

}  // namespace kerf::bem
