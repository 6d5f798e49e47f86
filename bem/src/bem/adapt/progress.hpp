#pragma once

#include "bem/base/numbers.hpp"

namespace kerf::bem {

/// How a round stands: what the marker tells the stopping rule.
struct Progress {
  /// The largest indicator, and that of the round before.
  double worst = 0;
  double previous_worst = infinity;
  /// The largest as it was measured, before a check scaled up those at corners.
  double measured_worst = 0;
  /// As Findings::change.
  double change = infinity;
  /// Whether the indicators promise the tolerance.
  bool meets_aim = false;
  /// Whether the end of a contact zone is still to be closed in on.
  bool seeks_zone_end = false;
  /// Whether the panel with the largest indicator is as narrow as a panel can be.
  bool is_at_narrowest = false;
};

/// What a check has found, on the scale of the tolerance.
struct Check {
  double error;
  /// The part of it that no refinement lowers.
  double floor = 0;
  /// The part that comes from singular corners.
  double corner_error = 0;
  /// The least error of the checks before it, as this one shows them. Infinite if there were none.
  double best_before = infinity;
};

}  // namespace kerf::bem
