#include "bem/data/cuts.hpp"

#include <algorithm>

namespace kerf::bem {

void merge(std::vector<Cut>& cuts, const std::vector<Cut>& more, double least_gap) {
  if (cuts.empty() || cuts == more) {
    cuts = more;
    return;
  }
  std::vector<Cut> all;
  std::ranges::merge(cuts, more, std::back_inserter(all), {}, &Cut::s, &Cut::s);
  cuts.clear();
  for (Cut cut : all) {
    while (!cuts.empty() && cut.s - cuts.back().s <= cut.guard + cuts.back().guard + least_gap) {
      const Cut& before = cuts.back();
      const double s = cut.s == 1 ? cut.s : before.s;  // The ends stay where they are.
      cut = {s, std::max(std::abs(cut.s - s) + cut.guard, std::abs(before.s - s) + before.guard)};
      cuts.pop_back();
    }
    cuts.push_back(cut);
  }
}

bool covers(const Cuts& present, const Cuts& needed) {
  for (const auto& [curve, cuts] : needed) {
    const auto there = present.find(curve);
    if (there == present.end()) return false;
    for (const Cut& cut : cuts) {
      const auto next = std::ranges::lower_bound(there->second, cut.s, {},
                                                 [](const Cut& c) { return c.s + c.guard; });
      if (next == there->second.end() || !next->covers(cut)) return false;
    }
  }
  return true;
}

}  // namespace kerf::bem
