#include "bem/adapt/error_samples.hpp"

#include <algorithm>
#include <random>

#include "bem/adapt/aliased_data.hpp"
#include "bem/adapt/residuals.hpp"
#include "bem/space/thin_wedges.hpp"

namespace kerf::bem {
namespace {

/// Continuing the coefficients gives the likely error, which is as often too low as too high. This
/// factor is the margin between that and the tolerance.
constexpr double safety = 3;

/// A further right side costs the dense method next to nothing, and the fast method an iteration.
struct SampleCounts {
  int random;
  int rounding;
};
constexpr SampleCounts dense_counts{4, 3};
constexpr SampleCounts fast_counts{2, 2};

/// The fields of an error are wanted to this share of themselves.
constexpr double field_share = 0.1;
/// For tolerances that are finer than any integrals.
constexpr double coarsest_field = 1e-3;

/// By sample and by panel. The two parts of a panel cancel in its even or its odd modes, so they
/// have like and unlike signs in turn.
std::vector<std::vector<PartSigns>> draw_signs(const Findings& findings,
                                               const std::vector<bool>& is_noise,
                                               SampleCounts counts) {
  const auto size = static_cast<float>(safety);
  const int first_rounding = 2 + counts.random;
  std::vector signs(first_rounding + counts.rounding, std::vector<PartSigns>(is_noise.size()));
  std::mt19937 engine;
  for (int p = 0; p < count_of(is_noise); ++p) {
    const auto draw = [&](int first, int last, float amount) {
      for (int k = first; k < last; ++k) {
        const float sign = engine() % 2 == 0 ? amount : -amount;
        signs[k][p] = {sign, k % 2 == 0 ? -sign : sign};
      }
    };
    if (is_noise[p]) {
      draw(first_rounding + 1, count_of(signs), 1);
      continue;
    }
    const bool is_at_corner = std::ranges::binary_search(findings.corner_panels, p);
    signs[is_at_corner ? ErrorSamples::at_corners : ErrorSamples::elsewhere][p] = {size, size};
    draw(2, first_rounding, size);
  }
  for (const FacingPanels& pair : facing_panels(*findings.mesh)) {
    for (std::vector<PartSigns>& sample : signs) {
      PartSigns& second = sample[pair.panels[1]] = sample[pair.panels[0]];
      if (pair.are_opposed) std::swap(second[0], second[1]);
    }
  }
  return signs;
}

/// The same apexes, with nothing added to the layers' field.
std::shared_ptr<const Loading> without_loads(const Loading& loading) {
  Loading none{loading.structure, loading.data};
  none.apexes = loading.apexes;
  none.particular_fields.resize(loading.particular_fields.size());
  none.balance.bases.resize(loading.balance.bases.size());
  return std::make_shared<const Loading>(std::move(none));
}

void add_to(std::vector<Complex>& sums, const std::vector<Complex>& more) {
  std::ranges::transform(sums, more, sums.begin(), std::plus());
}

void add_missing(const MissingModes& missing, const std::vector<PartSigns>& signs, Layers& layers) {
  for (const Element& element : missing.mesh->elements) {
    for (const int end : {0, 1}) {
      const double sign = signs[element.panel][end];
      for (int j = 0; sign != 0 && j < missing.mesh->panels[element.panel].order(); ++j) {
        const int node = element.first_node + j;
        layers.values[node] += sign * missing.parts[end].values[node];
        layers.loads[node] += sign * missing.parts[end].loads[node];
      }
    }
  }
}

}  // namespace

Densities ErrorSamples::likeliest() const {
  Densities sum = all[at_corners];
  sum.add(all[elsewhere]);
  for (const Densities& error : std::span(all).last(1 + n_of_limits)) sum.add(error);
  return sum;
}

ErrorSamples sample_errors(const Results& results, const Findings& findings, double tolerance,
                           SystemSolver& solver) {
  const Densities& densities = results.densities;
  const SampleCounts counts = densities.method == Method::dense ? dense_counts : fast_counts;
  const MissingModes missing = missing_modes(results, findings.singularities);
  const std::vector<std::vector<PartSigns>> signs = draw_signs(findings, missing.is_noise, counts);
  const std::shared_ptr<const Loading> unloaded = without_loads(*densities.loading);
  // The integrals give a field to the tolerance, however much cancels in it.
  const double accuracy = std::min(coarsest_field, field_share * densities.accuracy / tolerance);

  std::vector<Residual> residuals = residuals_of(missing, signs, solver.system());
  std::optional<Layers> aliased = aliased_data(densities, *missing.mesh);
  if (aliased) {
    for (Complex& w : aliased->values) w *= safety;
    for (Complex& t : aliased->loads) t *= safety;
    add_to(residuals[ErrorSamples::elsewhere],
           residual_of({*aliased, densities.mesh, unloaded, accuracy}, solver.system()));
  }
  const int first_rounding = count_of(residuals) - counts.rounding;
  if (densities.doubts.empty()) {
    int sample = first_rounding;
    for (Residual& rounding : rounding_residuals(densities, counts.rounding)) {
      // The first measures the amplification, and so takes no margin.
      for (Complex& entry : rounding) entry *= sample == first_rounding ? 1 : safety;
      add_to(residuals[sample++], rounding);
    }
  }
  std::vector<Layers> responses = solver.respond(residuals);
  for (int k = 0; k < count_of(densities.doubts); ++k)
    responses[first_rounding + k % counts.rounding].add(densities.doubts[k]);
  if (aliased) {
    add_to(responses[ErrorSamples::elsewhere].values, aliased->values);
    add_to(responses[ErrorSamples::elsewhere].loads, aliased->loads);
  }

  ErrorSamples samples{{}, counts.rounding};
  samples.all.reserve(responses.size());
  for (int k = 0; k < count_of(responses); ++k) {
    Layers layers = raised(std::move(responses[k]), *densities.mesh, *missing.mesh);
    add_missing(missing, signs[k], layers);
    samples.all.push_back({std::move(layers), missing.mesh, unloaded, accuracy});
  }
  for (Layers& error : solver.limit_errors(densities)) {
    samples.all.push_back({raised(std::move(error), *densities.mesh, *missing.mesh), missing.mesh,
                           unloaded, accuracy});
    ++samples.n_of_limits;
  }
  return samples;
}

}  // namespace kerf::bem
