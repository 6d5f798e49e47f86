#include "bem/adapt/corner_panels.hpp"

namespace kerf::bem {
namespace {

bool is_singular(const Sector& sector) {
  return !sector.is_smooth && sector.exponent < singular_exponent;
}

}  // namespace

std::vector<CornerPanel> corner_panels(const Densities& densities,
                                       const std::vector<Roughness>& roughness) {
  const Structure& structure = densities.structure();
  std::vector<CornerPanel> panels;
  for (int v = 0; v < count_of(structure.vertices); ++v) {
    for (const Sector& sector : structure.vertices[v].sectors) {
      if (!is_singular(sector) && !densities.loading->value_jumps_at(v)) continue;
      for (const Arm arm : sector.arms) {
        const int element = densities.mesh->element_at(arm);
        if (roughness[element].tail == 0) continue;
        panels.push_back({element, v, arm.end,
                          std::min(sector.exponent, densities.loading->apexes[v].exponent)});
      }
    }
  }
  return panels;
}

}  // namespace kerf::bem
