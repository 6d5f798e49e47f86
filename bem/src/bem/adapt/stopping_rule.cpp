#include "bem/adapt/stopping_rule.hpp"

#include <algorithm>

#include "bem/adapt/divergence.hpp"
#include "bem/base/assertion.hpp"

namespace kerf::bem {
namespace {

/// Twice what closing in on the end of a contact zone may take.
constexpr int max_rounds = 60;
/// A round or a check gains little if it does not lower its error by this factor.
constexpr double least_gain = 2;
constexpr int max_stalls = 2;
/// Rounding can keep the indicators up while the results have settled. After so many refinements,
/// the change in the results is believed instead.
constexpr int most_unchecked = 3;
/// Indicators that do not fall are taken for rounding once the results change by less than this,
/// which is what a slender body makes of it.
constexpr double settled_change = 1e-7;

}  // namespace

bool StoppingRule::should_check(const Progress& round) {
  if (!worsts_.empty()) changes_.push_back(round.change);
  worsts_.push_back(round.measured_worst);
  const bool is_overdue = n_unchecked_++ >= most_unchecked;
  is_spent_ = count_of(worsts_) >= max_rounds || indicators_diverge(worsts_) ||
              (round.seeks_zone_end && zone_wanders(changes_));
  if (is_spent_ || round.is_at_narrowest) return true;
  if (round.seeks_zone_end) return false;
  const bool is_stuck = round.worst > round.previous_worst / least_gain;
  return round.meets_aim || (is_overdue && (round.change <= tolerance_ ||
                                            (is_stuck && round.change < settled_change)));
}

bool StoppingRule::should_stop(std::span<const Check> checks) {
  KERF_ASSERT(checks.size() == n_stalls_.size());
  n_unchecked_ = 0;
  bool are_all_done = true;
  for (int k = 0; k < count_of(checks); ++k) {
    const Check& check = checks[k];
    const bool gains =
        check.best_before == infinity || check.error < check.best_before / least_gain;
    n_stalls_[k] = gains ? 0 : n_stalls_[k] + 1;
    const bool has_no_digit = check.floor >= 1;
    are_all_done &= check.error <= std::max(tolerance_, check.floor) || has_no_digit ||
                    n_stalls_[k] >= max_stalls;
  }
  return are_all_done || is_spent_;
}

}  // namespace kerf::bem
