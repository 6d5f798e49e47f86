#pragma once

#include <vector>

#include "bem/space/densities.hpp"

namespace kerf::bem {

/// For each panel, the least factor by which its coefficients can come to fall with each degree,
/// given the singular points at its ends and near it. Among the last that a panel has, the smooth
/// part of the field may hide that, or cancel it.
std::vector<double> least_decays(const Densities& densities);

}  // namespace kerf::bem
