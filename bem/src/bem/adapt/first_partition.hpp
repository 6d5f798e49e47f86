#pragma once

#include "bem/solvers/densities.hpp"

namespace kerf::bem {

constexpr int min_order = 3;

/// Panels that follow the geometry and the data, before anything is known of the solution.
/// Curves that have hardly changed since an earlier solution keep its panels.
Partition first_partition(const Model& model, double tolerance, const Densities* earlier = nullptr);

}  // namespace kerf::bem
