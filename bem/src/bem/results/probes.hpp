#pragma once

#include <optional>
#include <vector>

#include "bem/results/corner_limit.hpp"
#include "bem/structure/location.hpp"

namespace kerf::bem {

struct PointFields {
  /// The displacement or potential.
  std::optional<Complex> value = {};
  std::optional<Gradient> gradient = {};
  /// The region whose material the gradient belongs to.
  int region = 0;
};

std::vector<PointFields> fields_at(const Densities& densities,
                                   const std::vector<std::vector<CornerLimit>>& limits,
                                   const std::vector<Location>& locations);

/// The same for several densities on one discretisation.
std::vector<std::vector<PointFields>> fields_of_each(
    std::span<const Densities> all, const std::vector<std::vector<CornerLimit>>& limits,
    const std::vector<Location>& locations);

}  // namespace kerf::bem
