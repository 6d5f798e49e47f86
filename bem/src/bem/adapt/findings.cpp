#include "bem/adapt/findings.hpp"

#include <algorithm>

#include "bem/adapt/corner_panels.hpp"
#include "bem/base/assertion.hpp"
#include "bem/contact/zones.hpp"
#include "bem/space/thin_wedges.hpp"

namespace kerf::bem {
namespace {

/// A jump of the load below this share of its size is left to the coefficients to find.
constexpr double least_load_jump = 1e-5;
/// Even where the wedge allows more, curvature and data leave a term r^2 log r at a smooth joint,
/// and r^3 log r at a corner.
constexpr double joint_exponent = 2;
constexpr double corner_exponent = 3;
/// Grading counts on at least this rate, so that it ends where the error hardly falls.
constexpr double least_rate = 0.02;

/// Whether the prescribed load jumps where a curve runs straight on. The corner's limit shows that
/// only once the solution is accurate.
bool load_jumps(const Loading& loading, const Sector& sector) {
  const auto local_load = [&](Arm arm) {
    const Mark end = Mark::at_end(arm.end);
    return loading.structure->faces[arm.face].sign * loading.on_face(arm.face, end).load *
           std::conj(loading.structure->curve_of(arm.face).path.tangent(end));
  };
  return sector.is_smooth && !sector.is_bonded &&
         modulus(local_load(sector.arms[0]) - local_load(sector.arms[1])) >
             least_load_jump * loading.sizes.load;
}

Singularity singularity_at(const Results& results, int v) {
  const Loading& loading = *results.densities.loading;
  const Apex& apex = loading.apexes[v];
  double exponent =
      apex.exponent == infinity ? joint_exponent : std::min(apex.exponent, corner_exponent);
  if (std::ranges::any_of(results.limits[v], &CornerLimit::is_mismatched) ||
      std::ranges::any_of(loading.structure->vertices[v].sectors,
                          [&](const Sector& sector) { return load_jumps(loading, sector); })) {
    exponent = std::min(exponent, 1.0);
  }
  const bool ends_wedge = std::ranges::any_of(loading.structure->vertices[v].sectors, is_thin);
  return {exponent, std::max(least_rate, exponent + apex.decay),
          is_mouth(loading, v) ? mouth_caution : 1, ends_wedge};
}

void keep_unique(std::vector<int>& indices) {
  std::ranges::sort(indices);
  indices.erase(std::ranges::unique(indices).begin(), indices.end());
}

}  // namespace

Findings findings_of(const Results& results, const Request& request, double change) {
  const Densities& densities = results.densities;
  Findings findings{densities.mesh, densities.n_unknowns, indicators_of(results, request)};
  for (int v = 0; v < count_of(results.limits); ++v)
    findings.singularities.push_back(singularity_at(results, v));
  for (const CornerPanel& corner : corner_panels(densities, results.roughness)) {
    findings.corner_panels.push_back(densities.mesh->elements[corner.element].panel);
  }
  keep_unique(findings.corner_panels);
  findings.stretches = densities.stretches;
  if (!densities.stretches.empty()) {
    findings.widest_bracket =
        disagreement(densities, densities).first / densities.structure().longest_crack;
  }
  findings.change = change;
  return findings;
}

void Findings::merge(const Findings& other, double weight) {
  KERF_ASSERT(other.mesh == mesh);
  for (int p = 0; p < count_of(indicators); ++p) {
    Indicator& own = indicators[p];
    const Indicator& more = other.indicators[p];
    if (weight * more.error > own.error)
      own = {weight * more.error, own.peak_error, more.roughness};
    own.peak_error = std::max(own.peak_error, more.peak_error);
  }
  for (int v = 0; v < count_of(singularities); ++v) {
    Singularity& own = singularities[v];
    const Singularity& more = other.singularities[v];
    own = {std::min(own.exponent, more.exponent), std::min(own.rate, more.rate),
           std::max(own.caution, more.caution), own.is_thin};
  }
  std::ranges::copy(other.corner_panels, std::back_inserter(corner_panels));
  keep_unique(corner_panels);
  for (int c = 0; c < count_of(stretches); ++c)
    std::ranges::copy(other.stretches[c], std::back_inserter(stretches[c]));
  widest_bracket = std::max(widest_bracket, other.widest_bracket);
  change = std::max(change, weight * other.change);
}

}  // namespace kerf::bem
