#include "bem/results/roughness.hpp"

#include <algorithm>

#include "bem/corners/core.hpp"
#include "bem/results/least_decay.hpp"

namespace kerf::bem {
namespace {

Roughness roughness_of(const Basis& basis, std::span<const Complex> density, double scale,
                       double least_decay) {
  const int n = basis.size();
  std::array<Complex, 4> top{};
  std::array<double, 4> size{};
  for (int k = 0; k < std::min(4, n - 1); ++k) {
    top[k] = scale * basis.mode(density, n - 1 - k);
    size[k] = modulus(top[k]);
  }
  Roughness result{.least_decay = least_decay};
  result.at_end = {modulus(top[0] - top[1]), modulus(top[0] + top[1])};
  if (n < 6) {
    // Too few modes to read a rate from, and the linear one says nothing of the rest.
    result.decay = 0.5;
    result.tail = std::max(size[0], n > 3 ? size[1] / 4 : 0) / 2;
    return result;
  }
  // Pairs of modes, since symmetry may remove every other one.
  const double earlier = size[2] + size[3];
  result.decay = earlier > 0 ? std::clamp(std::sqrt((size[0] + size[1]) / earlier), 0.05, 1.0) : 1;
  result.tail = std::max(size[0], size[1] * result.last_decay()) * result.coming_decay();
  return result;
}

}  // namespace

std::vector<double> largest_terms(const Densities& densities) {
  const Structure& structure = densities.structure();
  std::vector<double> sizes(structure.regions.size(), 0);
  std::vector<double> totals(structure.regions.size(), 0);
  for (int e = 0; e < count_of(densities.mesh->elements); ++e) {
    const int region = densities.face_of(e).region;
    const int first = densities.mesh->elements[e].first_node;
    const Condition& condition = structure.curves[densities.face_of(e).curve].condition;
    if (condition.holds_any()) {
      sizes[region] = std::max(sizes[region], densities.loading->sizes.value *
                                                  structure.regions[region].physics->stiffness());
    }
    for (int i = first; i < first + densities.mesh->panel_of(e).order(); ++i) {
      sizes[region] = std::max(sizes[region], modulus(densities.values[i]));
      totals[region] += densities.mesh->measure[i] * modulus(densities.loads[i]);
    }
  }
  for (int r = 0; r < count_of(sizes); ++r) {
    sizes[r] = std::max(sizes[r], totals[r] / 4);
  }
  return sizes;
}

std::vector<Roughness> measure_roughness(const Densities& densities) {
  const std::vector<double> levels = largest_terms(densities);
  const std::vector<double> decays = least_decays(densities);
  // Polishing leaves the details clear of the rounding of w, by more than any tolerance needs.
  constexpr double polished_share = 1e-6;
  const double share = densities.doubts.empty() ? 1 : polished_share;
  const std::vector<bool> is_in_core = core_panels(*densities.mesh);
  std::vector<Roughness> result;
  for (int e = 0; e < count_of(densities.mesh->elements); ++e) {
    const Panel& panel = densities.mesh->panel_of(e);
    const int n = panel.order();
    const double least = decays[densities.mesh->elements[e].panel];
    const Roughness value =
        roughness_of(panel.basis(), densities.details_on(e, Layer::jump), 1, least);
    const Roughness load = roughness_of(panel.basis(), densities.details_on(e, Layer::force),
                                        panel.length() / (2 * n), least);
    Roughness& worse = result.emplace_back(value.tail >= load.tail ? value : load);
    // A crack's jump is found relative to its own size, however large the body's motion.
    const Face& face = densities.face_of(e);
    const double level =
        face.kind == FaceKind::crack
            ? 8 * epsilon * modulus(panel.basis().mode(densities.on(e, Layer::jump), 0))
            : 8 * epsilon * levels[face.region];
    if (worse.tail <= share * level * std::sqrt(n)) worse.tail = 0;
    worse.slope_error = worse.tail * n * n / panel.length();
    // Its coefficients still show whether the gradient is infinite, but the limit has the error.
    if (is_in_core[densities.mesh->elements[e].panel]) worse.tail = 0;
  }
  return result;
}

}  // namespace kerf::bem
