#include "bem/growth/events.hpp"

namespace kerf::bem {
namespace {

/// A cubic turns at most twice, so this many samples place its turns well.
constexpr int n_samples = 32;
/// On the estimated error of the interpolation, which is itself uncertain where K turns.
constexpr double safety_factor = 4;

}  // namespace

Motion motion_at(double intensity, double threshold, double band) {
  if (intensity > threshold + band) return Motion::running;
  return intensity < threshold - band ? Motion::resting : Motion::held;
}

std::optional<int> first_overshot(const std::vector<Event>& events, const Snapshot& start,
                                  const Snapshot& end) {
  std::optional<int> first;
  double least_share = infinity;
  for (int e = 0; e < count_of(events); ++e) {
    const double before = events[e].excess(start);
    const double after = events[e].excess(end);
    if (!events[e].is_overshot(end)) continue;
    const double share = before >= 0 ? 0 : before / (before - after);
    if (share >= least_share) continue;
    least_share = share;
    first = e;
  }
  return first;
}

std::optional<double> first_close_approach(const std::vector<Event>& events,
                                           const DenseOutput& output, double from, double to) {
  if (output.degree() < 2) return std::nullopt;
  const DenseOutput lowered = output.lowered();
  const auto length_at = [&](int k) { return from + (to - from) * k / n_samples; };
  std::vector<std::vector<double>> bounds;
  for (int k = 0; k <= n_samples; ++k) {
    const double variable = output.variable().at(length_at(k));
    const Snapshot best = output.at(variable);
    const Snapshot other = lowered.at(variable);
    std::vector<double>& row = bounds.emplace_back();
    for (const Event& event : events) {
      const double excess = event.excess(best);
      row.push_back(excess + safety_factor * std::abs(excess - event.excess(other)));
    }
  }
  for (int k = 1; k < n_samples; ++k) {
    for (int e = 0; e < count_of(events); ++e) {
      const double bound = bounds[k][e];
      if (bound > events[e].window && bound >= bounds[k - 1][e] && bound > bounds[k + 1][e]) {
        return length_at(k);
      }
    }
  }
  return std::nullopt;
}

EventSearch::EventSearch(const Event& event, const History& history, int lead)
    : event_(event), variable_(history.variable(lead)), start_(history.now().lengths[lead]) {
  if (!history.is_fresh()) add(history.before().lengths[lead] - start_, history.before());
  add(0, history.now());
}

void EventSearch::add(double length, const Snapshot& end) {
  const double miss = event_.excess(end) - event_.window / 2;
  is_last_beyond_ = miss > 0 && length > 0;
  (is_last_beyond_ ? beyond_ : short_).push_back({length, variable_.at(start_ + length), miss});
}

double EventSearch::next_length() const {
  const Point low = short_.back();
  const Point high = beyond_.back();
  if (low.miss >= 0) return 0;
  const auto length_at = [&](double variable) { return variable_.length_at(variable) - start_; };
  const auto secant = [](Point a, Point b) {
    return a.variable - a.miss * (b.variable - a.variable) / (b.miss - a.miss);
  };
  const auto is_closing_in = [](const std::vector<Point>& side) {
    return side.size() < 2 || side.end()[-2].length <= 0 ||
           std::abs(side.back().miss) < std::abs(side.end()[-2].miss) / 2;
  };
  const double middle = (low.variable + high.variable) / 2;
  if (!is_closing_in(is_last_beyond_ ? beyond_ : short_)) return length_at(middle);
  // Beyond the event K is known to have a slope only once two points there have shown one.
  const bool has_slope = beyond_.size() > 1 && is_closing_in(beyond_);
  const std::vector<Point>& side = has_slope && is_last_beyond_ ? beyond_ : short_;
  const double variable = side.size() > 1 ? secant(side.back(), side.end()[-2]) : infinity;
  if (variable > low.variable && variable < high.variable) return length_at(variable);
  return length_at(is_closing_in(beyond_) ? secant(low, high) : middle);
}

}  // namespace kerf::bem
