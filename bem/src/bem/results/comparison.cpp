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
    const Structure& structure = results_.densities.structure();
    double largest = 0;
    Complex where;
    for (int i = 0; i < count_of(results_.tips); ++i) {
      const double change = modulus(results_.tips[i].intensity - other(i));
      if (change <= largest) continue;
      largest = change;
      where = structure.vertices[structure.tips[i]].position;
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
    if (results_.densities.structure().traits().reports_level) {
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

}  // namespace

double compare(const PointFields& fine, const PointFields& coarse, const Location& location,
               const Results& results, double tolerance) {
  const Scales& scales = results.scales;
  const Region& region = results.densities.structure().regions[fine.region];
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
  const Structure& structure = fine.densities.structure();
  const Scales& scales = fine.scales;
  const double tolerance = request.tolerance;
  Comparison comparison(fine, request);
  for (int i = 0; i < count_of(fine.tips); ++i) {
    const double t_stress = fine.tips[i].t_stress;
    comparison.add(
        relative(scales.gradient, std::abs(t_stress), std::abs(t_stress - coarse.tips[i].t_stress),
                 tolerance) /
            boundary_slack,
        [&] { return "T at " + to_text(structure.vertices[structure.tips[i]].position); });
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
    comparison.add(request.zone_weight() * apart.first / structure.longest_crack,
                   [&] { return "the contact zone at " + to_text(apart.second); });
  }
  comparison.add(fine.densities.solver_error, [] { return std::string(unsolved_equations); });
  return comparison.worst();
}

Difference change_under(const Results& results, const Densities& others, const Request& request) {
  // The body as a whole amplifies such a change, so a few of many probes stand for all.
  constexpr int most_probes = 32;
  const Structure& structure = others.structure();
  Comparison comparison(results, request);
  comparison.add_intensities([&](int i) { return intensity_at(others, structure.tip(i)); });
  const int stride = 1 + (count_of(request.probes) - 1) / most_probes;
  std::vector<Location> locations;
  for (int i = 0; i < count_of(request.probes); i += stride) locations.push_back(request.probes[i]);
  const std::vector<PointFields> fields = fields_at(others, results.limits, locations);
  for (int k = 0; k < count_of(fields); ++k) comparison.add_probe(k * stride, fields[k]);
  for (int g = 0; g < count_of(request.groups); ++g) {
    comparison.add_totals(g, totals_of(others, request.groups[g]));
  }
  if (results.remote_constant) {
    comparison.add_remote_constant(remote_constant(others));
  }
  return comparison.worst();
}

double change_of_values(const Results& results, const Densities& others, const Request& request) {
  const Densities& densities = results.densities;
  double largest = 0;
  for (int e = 0; e < count_of(densities.mesh->elements); ++e) {
    const int node = densities.mesh->elements[e].first_node;
    const int region = densities.face_of(e).region;
    const Place& place = densities.mesh->panel_of(e).end(0);
    const double stiffness = densities.structure().regions[region].physics->stiffness();
    largest = std::max(
        largest, modulus((others.values[node] - densities.values[node]) / stiffness +
                         others.motions[region].at(place) - densities.motions[region].at(place)));
  }
  return results.scales.value.relative(largest, request.tolerance);
}

}  // namespace kerf::bem
