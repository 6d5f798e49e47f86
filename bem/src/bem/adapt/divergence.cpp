#include "bem/adapt/divergence.hpp"

#include <algorithm>

namespace kerf::bem {

bool indicators_diverge(std::span<const double> largest) {
  constexpr std::size_t n_rises = 3;
  // An indicator may creep up while panels are halved towards a feature. Rounding goes as 1 / h.
  constexpr double total_rise = 10;
  if (largest.size() <= n_rises) return false;
  const auto recent = largest.last(n_rises + 1);
  return std::ranges::is_sorted(recent) && recent.back() > total_rise * recent.front();
}

bool zone_wanders(std::span<const double> changes) {
  // At a distance r from the end the pressure is sqrt(r), and its rounding is some 1e4 epsilon / r.
  // They meet near r = 1e-8. A move far above that belongs to the zone itself.
  constexpr double small_move = 1e-6;
  // One move can be small by chance. The later ones then still fall, and soon fall below it.
  constexpr std::size_t n_recent = 5;
  if (changes.size() < 3) return false;
  const auto recent = changes.last(std::min(n_recent, changes.size()));
  const auto least = std::ranges::min_element(recent);
  return *least < small_move && recent.end() - least > 2 &&
         recent.back() > recent[recent.size() - 2];
}

}  // namespace kerf::bem
