#pragma once

#include <optional>
#include <vector>

#include <kerf/bem/field.hpp>

#include "bem/physics/gradient.hpp"

namespace kerf::bem {

/// The datum of one condition, as ConditionKind::datum takes it.
struct Load {
  /// An index into Definition::assignments.
  int assignment;
  ScalarField first;
  ScalarField second = 0.0;
};

/// One set of values for a structure's conditions. Loads on the same condition add up, and a
/// condition that has none gets 0. It refers to no curve, so it also serves a crack that has grown.
struct LoadCase {
  std::vector<Load> loads = {};
  std::optional<Gradient> remote_gradient = {};
  std::optional<double> remote_flux = {};
};

}  // namespace kerf::bem
