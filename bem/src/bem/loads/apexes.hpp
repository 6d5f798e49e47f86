#pragma once

#include <vector>

#include "bem/loads/boundary_data.hpp"
#include "bem/structure/structure.hpp"

namespace kerf::bem {

/// How singular the field is at a vertex, under one load case.
struct Apex {
  /// For each sector: whether the prescribed u differs between its arms, which makes the total
  /// loads on them infinite.
  std::vector<bool> value_jumps = {};
  /// The smallest exponent that panels must resolve. 0 at a jump, and infinite if there is none.
  double exponent = infinity;
  /// An error made within h of here falls off as (h / distance)^decay.
  double decay = 1;
};

/// One for each vertex. `value_size` is that of the prescribed u.
std::vector<Apex> find_apexes(const Structure& structure, const BoundaryData& data,
                              double value_size, double tolerance);

}  // namespace kerf::bem
