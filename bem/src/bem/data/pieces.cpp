#include "bem/data/pieces.hpp"

#include <algorithm>
#include <deque>

#include "bem/data/breaks.hpp"

namespace kerf::bem {
namespace {

/// With more pieces than this, one curve alone would pass the limit on the unknowns.
constexpr int max_pieces = 4096;
/// Data that need more are given only this many, since they cannot meet the tolerance anyway.
constexpr int n_pieces_in_vain = 256;

struct Attempt : Pieces {
  bool is_at_limit = false;
};

/// The widest pieces go first.
Attempt resolve(const DataSamples& samples, const DataGoal& goal, Interval stretch, int limit) {
  const double whole = stretch.to - stretch.from;
  Attempt result;
  for (std::deque<Interval> pending{stretch}; !pending.empty(); pending.pop_front()) {
    const Interval piece = pending.front();
    const double width = piece.to - piece.from;
    if (!goal.is_met(samples, piece, stretch)) {
      result.is_at_limit |= count_of(result.all) + count_of(pending) >= limit;
      // The nodes of a narrower piece would fall on the same few numbers.
      if (!result.is_at_limit && width > shortest_part * samples.resolution()) {
        // What a small piece at an end still misses is a singularity there. Grade towards it.
        const bool is_small = width < whole / 6;
        const double fraction = is_small && piece.from == stretch.from ? 0.25
                                : is_small && piece.to == stretch.to   ? 0.75
                                                                       : 0.5;
        const double cut = piece.from + fraction * width;
        pending.insert(pending.end(), {{piece.from, cut}, {cut, piece.to}});
        continue;
      }
      result.unresolved.push_back(piece);
    }
    result.all.push_back(piece);
  }
  std::ranges::sort(result.all, {}, &Interval::from);
  return result;
}

}  // namespace

Pieces find_pieces(const DataSamples& samples, const DataGoal& goal, Interval stretch) {
  Attempt attempt = resolve(samples, goal, stretch, max_pieces);
  if (attempt.is_at_limit) attempt = resolve(samples, goal, stretch, n_pieces_in_vain);
  return {std::move(attempt.all), std::move(attempt.unresolved)};
}

}  // namespace kerf::bem
