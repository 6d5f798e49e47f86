#include "bem/growth/state.hpp"

#include <algorithm>

namespace kerf::bem {

Snapshot snapshot_of(const Stage& stage, const std::vector<TipState>& tips) {
  std::vector<double> residual_shears(tips.size());
  std::ranges::transform(tips, residual_shears.begin(), &TipState::residual_shear);
  return stage.snapshot(residual_shears);
}

double GrowthState::lead_share(const RateLaw& law) const {
  const std::vector<double>& driving = history.now().driving;
  double fastest = 0;
  for (int i = 0; i < count_of(driving); ++i) {
    if (tips[i].motion != Motion::resting) fastest = std::max(fastest, driving[i]);
  }
  return law.rate(driving[lead]) / law.rate(fastest);
}

}  // namespace kerf::bem
