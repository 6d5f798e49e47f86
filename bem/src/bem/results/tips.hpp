#pragma once

#include <vector>

#include "bem/operator/panel_integrator.hpp"
#include "bem/space/densities.hpp"

namespace kerf::bem {

struct TipFields {
  /// KI + i KII, or KIII.
  Complex intensity;
  double t_stress = 0;
};

/// The target at a crack's end, with the direction ahead of the tip as its normal.
Target tip_target(const Discretisation& mesh, Arm tip);

/// KI + i KII, or KIII.
Complex intensity_at(const Densities& densities, Arm tip);

/// One for each of the structure's tips.
std::vector<TipFields> tip_fields(const Densities& densities);
/// The same for several densities on one discretisation.
std::vector<std::vector<TipFields>> tip_fields_of_each(std::span<const Densities> all);

}  // namespace kerf::bem
