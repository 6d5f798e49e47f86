#pragma once

#include <vector>

#include "bem/growth/state.hpp"

namespace kerf::bem {

/// Of a crack's size: the first stride after an event, which has no past to check it against.
constexpr double opening_length = 0.01;

/// How far a stride may go without passing unseen over something that makes K change.
struct Reach {
  /// For each track.
  std::vector<double> advances;
  /// The leading tip's advance at which the first tip nearly uses up its reach.
  double length;
};

/// For a stride of at most this length, given the loads on the new faces.
Reach reach_among_loads(const RateLaw& law, const GrowthState& state, double length);
/// The same, given the curves that lie ahead too.
Reach reach_among_loads_and_curves(const RateLaw& law, const GrowthState& state, double length);

}  // namespace kerf::bem
