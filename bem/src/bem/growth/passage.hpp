#pragma once

#include <vector>

#include "bem/growth/history.hpp"
#include "bem/growth/rate_law.hpp"

namespace kerf::bem {

/// What happens while the leading tip goes a given way: with s its length and v the rate,
/// time = integral of ds / v_lead, and advances[i] = integral of v_i ds / v_lead.
struct Passage {
  double time = 0;
  /// As if every tip moved at its full rate.
  std::vector<double> advances;
};

/// The passage over a further advance of the leading tip, with K taken from the past alone.
Passage predict_passage(const RateLaw& law, const History& history, int lead, double advance);

struct EstimatedPassage {
  Passage value;
  /// The size of the error of each number in `value`.
  Passage error;
};

/// The passage between two lengths of the leading tip, at both of which `output` has a moment.
EstimatedPassage integrate_passage(const RateLaw& law, const DenseOutput& output, int lead,
                                   double from, double to);

}  // namespace kerf::bem
