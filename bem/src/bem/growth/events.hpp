#pragma once

#include <optional>
#include <vector>

#include "bem/growth/history.hpp"

// The rates are smooth between events, at which a tip's K_eq reaches the threshold or the
// toughness. No stride passes one: it is cut short to end there.

namespace kerf::bem {

enum class Motion {
  resting,  ///< Below the threshold.
  /// At the threshold. If its own advance lowers K while that of others raises it, the tip moves
  /// just fast enough to stay there.
  held,
  running,  ///< Above the threshold, at its full rate.
};

/// Of a tip whose K_eq counts as the threshold if it is within `band` of it.
Motion motion_at(double intensity, double threshold, double band);

/// The event that one tip's K_eq reaches a value.
struct Event {
  int track;
  double intensity;
  /// 1 if K rises to the value, and -1 if it falls to it.
  double direction;
  /// A stride ends at the event if K is past the value by no more than this.
  double window;

  /// How far K is past the value. Negative before the event.
  [[nodiscard]] double excess(const Snapshot& moment) const {
    return direction * (moment.intensities[track] - intensity);
  }
  [[nodiscard]] bool is_overshot(const Snapshot& moment) const { return excess(moment) > window; }
};

/// Of the events that `end` is past by more than their windows, the index of the earliest.
std::optional<int> first_overshot(const std::vector<Event>& events, const Snapshot& start,
                                  const Snapshot& end);

/// K may reach a value and turn back within a stride, which its ends do not show. This is the first
/// length of the leading tip between `from` and `to` at which K turns and, given the error of the
/// interpolation, may be past an event.
std::optional<double> first_close_approach(const std::vector<Event>& events,
                                           const DenseOutput& output, double from, double to);

/// Finds the length of the stride that ends at an event, after one has overshot it. Secants are
/// drawn from the near side where that has two points, since K is flat once a tip has closed.
/// Bisection takes over where they fail.
class EventSearch {
 public:
  /// The history ends where the strides start.
  EventSearch(const Event& event, const History& history, int lead);

  [[nodiscard]] const Event& event() const { return event_; }
  /// Notes a stride. The first must have overshot.
  void add(double length, const Snapshot& end);
  /// Between the longest stride that fell short and the shortest that overshot.
  [[nodiscard]] double width() const { return beyond_.back().length - short_.back().length; }
  /// It is 0 if the event has happened at the start, as when a kink makes K jump.
  [[nodiscard]] double next_length() const;

 private:
  struct Point {
    double length;
    /// That in which K is smooth, and in which the secants are drawn.
    double variable;
    /// From the middle of the event's window.
    double miss;
  };

  Event event_;
  PathVariable variable_;
  double start_;
  std::vector<Point> short_;
  std::vector<Point> beyond_;
  bool is_last_beyond_ = false;
};

}  // namespace kerf::bem
