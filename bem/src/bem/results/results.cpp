#include "bem/results/results.hpp"

#include <algorithm>

#include "bem/contact/contact.hpp"
#include "meshes/text.hpp"

namespace kerf::bem {

namespace {

using meshes::to_text;

/// A value above the field's usual size, as near a tip, is measured against itself.
double relative(Scale scale, double value, double error, double tolerance) {
  if (value > 10 * error) scale.size = std::max(scale.size, value);
  return scale.relative(error, tolerance);
}

/// Keeps the largest of the differences in some results.
class Comparison {
 public:
  Comparison(const Results& results, const Request& request)
      : results_(results), request_(request) {}

  /// `describe` names the result.
  template <class Describe>
  void add(double size, const Describe& describe) {
    if (std::isnan(size)) size = infinity;
    if (size > worst_.size) worst_ = {size, describe()};
  }

  /// Each of these takes a result of another solution.
  template <class OfTip>
  void add_intensities(const OfTip& other) {
    const Model& model = *results_.densities.model;
    double largest = 0;
    Complex where;
    for (int i = 0; i < count_of(results_.tips); ++i) {
      const double change = modulus(results_.tips[i].intensity - other(i));
      if (change <= largest) continue;
      largest = change;
      where = model.vertices[model.tips[i]].position;
    }
    add(results_.scales.intensity.relative(largest, request_.tolerance),
        [&] { return "K at " + to_text(where); });
  }

  void add_probe(int i, const PointFields& other) {
    add(compare(results_.probes[i], other, request_.probes[i], results_, request_.tolerance),
        [&] { return "the probe at " + to_text(request_.probes[i].position); });
  }

  void add_totals(int group, const Totals& other) {
    const Totals& own = results_.totals[group];
    const Scales& scales = results_.scales;
    const auto describe = [&] { return "the totals of \"" + request_.groups[group].name + "\""; };
    if (own.load && other.load) {
      add(scales.total.relative(modulus(*own.load - *other.load), request_.tolerance), describe);
    }
    if (results_.densities.model->traits().reports_level) {
      add(scales.value.relative(modulus(own.mean - other.mean), request_.tolerance), describe);
    }
  }

  void add_remote_constant(Complex other) {
    add(results_.scales.value.relative(modulus(*results_.remote_constant - other),
                                       request_.tolerance),
        [] { return std::string("the remote constant"); });
  }

  [[nodiscard]] const Difference& worst() const { return worst_; }

 private:
  const Results& results_;
  const Request& request_;
  Difference worst_;
};

/// The largest change of the displacement or potential on any curve.
double largest_change(const Densities& densities, const Layers& other) {
  double largest = 0;
  for (int e = 0; e < count_of(densities.mesh.elements); ++e) {
    const int node = densities.mesh.elements[e].first_node;
    const int region = densities.face_of(e).region;
    const Place& place = densities.mesh.panel_of(e).end(0);
    const double stiffness = densities.model->regions[region].physics->stiffness();
    largest = std::max(
        largest, modulus((other.values[node] - densities.values[node]) / stiffness +
                         other.motions[region].at(place) - densities.motions[region].at(place)));
  }
  return largest;
}

/// How far the results are from those of the densities that they now hold. A disturbance is
/// amplified by the body as a whole, so a few of many probes stand for all.
Difference change_since(const Results& results, const Request& request) {
  constexpr int most_probes = 32;
  const Densities& densities = results.densities;
  const Model& model = *densities.model;
  Comparison comparison(results, request);
  comparison.add_intensities([&](int i) { return intensity_at(densities, model.tip(i)); });
  const int stride = 1 + (count_of(request.probes) - 1) / most_probes;
  std::vector<Location> locations;
  for (int i = 0; i < count_of(request.probes); i += stride) locations.push_back(request.probes[i]);
  const std::vector<PointFields> fields = fields_at(densities, results.limits, locations);
  for (int k = 0; k < count_of(fields); ++k) comparison.add_probe(k * stride, fields[k]);
  for (int g = 0; g < count_of(request.groups); ++g) {
    comparison.add_totals(g, totals_of(densities, request.groups[g]));
  }
  if (results.remote_constant) {
    comparison.add_remote_constant(remote_constant(densities, *model.remote));
  }
  return comparison.worst();
}

}  // namespace

Results::Results(Densities solved, const Request& request)
    : densities(std::move(solved)),
      scales(measure_scales(densities)),
      roughness(measure_roughness(densities)),
      limits(corner_limits(
          densities, roughness,
          boundary_slack * std::clamp(request.tolerance, 1e-11, 1e-6) * scales.gradient.value())),
      tips(tip_fields(densities)),
      probes(fields_at(densities, limits, request.probes)) {
  for (const TipFields& tip : tips) {
    scales.intensity.size = std::max(
        {scales.intensity.size, std::abs(tip.intensity.real()), std::abs(tip.intensity.imag())});
  }
  for (const BoundaryGroup& group : request.groups) {
    totals.push_back(totals_of(densities, group));
    peaks.push_back(peak_of(densities, roughness, limits, group));
  }
  if (const auto& remote = densities.model->remote;
      remote && densities.model->traits().reports_level) {
    remote_constant = bem::remote_constant(densities, *remote);
  }
  if (const auto& disturbed = densities.disturbed;
      disturbed.aligned_rounding && disturbed.random_rounding) {
    const double change = std::max(largest_change(densities, *disturbed.aligned_rounding),
                                   largest_change(densities, *disturbed.random_rounding));
    rounding_in_values = scales.value.relative(change, request.tolerance);
  }
  effects = std::exchange(densities.disturbed, {}).map([&](std::optional<Layers>& layers) {
    if (!layers) return Difference();
    std::swap<Layers>(densities, *layers);
    Difference effect = change_since(*this, request);
    std::swap<Layers>(densities, *layers);
    return effect;
  });
}

double compare(const PointFields& fine, const PointFields& coarse, const Location& location,
               const Results& results, double tolerance) {
  const Scales& scales = results.scales;
  const Region& region = results.densities.model->regions[fine.region];
  double size = 0;
  if (fine.value && coarse.value) {
    // Far out in an exterior domain the field outgrows its size on the boundary.
    size = relative(scales.value, 1e-3 * modulus(*fine.value), modulus(*fine.value - *coarse.value),
                    tolerance);
  }
  if (fine.gradient && coarse.gradient) {
    const double slack = location.kind == Location::Kind::inside ? 1 : boundary_slack;
    size = std::max(size, relative(scales.gradient_in(region), magnitude(*fine.gradient),
                                   magnitude(*fine.gradient - *coarse.gradient), tolerance) /
                              slack);
  }
  return size;
}

Difference compare(const Results& fine, const Results& coarse, const Request& request) {
  const Model& model = *fine.densities.model;
  const Scales& scales = fine.scales;
  const double tolerance = request.tolerance;
  Comparison comparison(fine, request);
  for (int i = 0; i < count_of(fine.tips); ++i) {
    const double t_stress = fine.tips[i].t_stress;
    comparison.add(relative(scales.gradient, std::abs(t_stress),
                            std::abs(t_stress - coarse.tips[i].t_stress), tolerance) /
                       boundary_slack,
                   [&] { return "T at " + to_text(model.vertices[model.tips[i]].position); });
  }
  comparison.add_intensities([&](int i) { return coarse.tips[i].intensity; });
  for (int i = 0; i < count_of(fine.probes); ++i) comparison.add_probe(i, coarse.probes[i]);
  for (int g = 0; g < count_of(fine.totals); ++g) comparison.add_totals(g, coarse.totals[g]);
  for (const Branch& branch : request.branches) {
    for (const Branch::Station& station : branch.stations) {
      const Complex change = jump_at(fine.densities, station) - jump_at(coarse.densities, station);
      comparison.add(scales.value.relative(modulus(change), tolerance) / boundary_slack,
                     [&] { return "the jump across \"" + branch.name + "\""; });
    }
  }
  if (fine.remote_constant && coarse.remote_constant) {
    comparison.add_remote_constant(*coarse.remote_constant);
  }
  if (const auto apart = disagreement(fine.densities, coarse.densities); apart.first > 0) {
    comparison.add(zone_weight(request) * apart.first / model.longest_crack,
                   [&] { return "the contact zone at " + to_text(apart.second); });
  }
  comparison.add(fine.densities.solver_error, [] { return std::string(unsolved_equations); });
  return comparison.worst();
}

}  // namespace kerf::bem
