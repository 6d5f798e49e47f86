#include "bem/refinement/divergence.hpp"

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

bool zone_wanders(std::span<const Round> rounds) {
  constexpr std::size_t n_rises = 2;
  // At a distance r from the end the pressure is sqrt(r), and its rounding is some 1e4 epsilon / r.
  // They meet near r = 1e-8. A move far above that belongs to the zone itself.
  constexpr double largest_move = 1e-6;
  if (rounds.size() <= n_rises + 1) return false;
  const auto recent = rounds.last(n_rises + 1);
  return std::ranges::is_sorted(recent, {}, &Round::change) && recent.back().change < largest_move;
}

}  // namespace kerf::bem
