#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bem/loads/boundary_data.hpp"
#include "bem/structure/structure.hpp"

namespace kerf::bem {

/// What statics says of a load case.
struct Balance {
  /// For each body, a constant that is taken out of u so that it costs no digits: the translation
  /// that best fits the prescribed values.
  std::vector<Complex> bases;
  /// The integral of t over the boundary of the exterior region.
  Complex exterior_load = 0;
  /// The largest mean |t| on the boundary of a body.
  double mean_load = 0;
  std::optional<std::string> warning;
};

/// `pieces` resolve the data on each curve. Throws InputError if the loads on a free body do not
/// balance to the tolerance.
Balance balance_of(const Structure& structure, const LoadCase& load_case, const BoundaryData& data,
                   const std::vector<std::vector<Span>>& pieces, double tolerance);

}  // namespace kerf::bem
