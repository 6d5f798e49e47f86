#include "bem/data/breaks.hpp"

#include <algorithm>
#include <deque>

namespace kerf::bem {
namespace {

/// A mesh's vertex may miss the place where the data change by this much of its edge.
constexpr double end_slack = 1e-9;
/// The search cuts at this fraction, off the round numbers where breaks usually are.
constexpr double cut_fraction = 0.4763;
/// It closes in on a break once an interval is this narrow. Smooth data are resolved by then.
constexpr double search_width = 1.0 / 128;
/// A break takes about 170 fits, so this finds some 300 on one curve.
constexpr int max_fits = 50000;

/// The largest of some sizes, each over that of its kind.
double relative(const DataSizes& sizes, const DataGoal& goal) {
  double largest = 0;
  for (int k = 0; k < 3; ++k) {
    if (sizes[k] > goal.negligible[k]) largest = std::max(largest, sizes[k] / goal.size[k]);
  }
  return largest;
}

void add(DataSizes& sum, const DataSizes& sizes, double factor) {
  for (int k = 0; k < 3; ++k) sum[k] += factor * sizes[k];
}

/// Data that go as r^-p have the integral d f(d) / (1 - p) within d of the break, where d f(d)
/// is taken. For p up to 3/4 the rest is below this many times d |f(d) - f(2 d)|.
void add_truncation(const DataSamples& samples, Break& point, double side, double distance) {
  constexpr double factor = 8;
  const double s = point.s + side * distance;
  add(point.doubt, difference(samples.at(s), samples.at(s + side * distance)), factor * distance);
}

class BreakFinder {
 public:
  BreakFinder(const DataSamples& samples, const DataGoal& goal)
      : samples_(samples),
        goal_(goal),
        resolution_(samples.resolution()),
        slack_(std::max(end_slack, shortest_part * resolution_)) {}

  std::vector<Break> find() {
    std::vector<Break> breaks{end(-1)};
    const Break last = end(1);
    std::vector<Interval> switches = samples_.switches();
    std::erase_if(switches, [&](Interval i) { return i.from < slack_ - 1 || i.to > 1 - slack_; });
    for (int i = 0; i < count_of(switches); ++i) {
      const double before = i == 0 ? breaks[0].s + breaks[0].guard : switches[i - 1].to;
      const double after = i + 1 == count_of(switches) ? last.s - last.guard : switches[i + 1].from;
      const Break candidate = locate(switches[i]);
      if (shows(candidate, std::min(candidate.s - before, after - candidate.s) / 2)) {
        breaks.push_back(candidate);
      }
    }
    breaks.push_back(last);
    if (samples_.needs_search()) search(breaks);
    return breaks;
  }

 private:
  /// Data that change just short of an end belong to the next curve.
  [[nodiscard]] Break end(double s) const {
    // From one halving of the distance to the next, singular data change at most twice as much.
    constexpr double jump_factor = 100;
    Break result{{s}};
    const auto at = [&](double distance) { return samples_.try_at(s - s * distance); };
    Data data = samples_.at(s - s * slack_);
    const auto last = at(0);
    if (last && relative(difference(*last, data), goal_) <= goal_.accuracy) return result;

    double change = relative(difference(data, samples_.at(s - 2 * s * slack_)), goal_);
    for (result.guard = slack_; result.guard > 0;) {
      const double closer = result.guard > 2 * resolution_ ? result.guard / 2 : 0;
      const auto next = at(closer);
      if (!next) break;
      const DataSizes step = difference(*next, data);
      if (relative(step, goal_) > jump_factor * change + goal_.accuracy) {
        // Within rounding of the end, nothing is left out.
        if (result.guard > shortest_part * resolution_) add(result.doubt, step, result.guard);
        break;
      }
      change = relative(step, goal_);
      data = *next;
      result.guard = closer;
    }
    add_truncation(samples_, result, -s, std::max(result.guard, resolution_));
    return result;
  }

  /// Places a break that is known to lie in an interval. A jump is bisected to the last digit.
  [[nodiscard]] Break locate(Interval interval) const {
    double from = interval.from - resolution_;
    double to = interval.to + resolution_;
    const Data before = samples_.at(from);
    const Data after = samples_.at(to);
    const double width = to - from;
    Break result{{(from + to) / 2}};
    if (const auto middle = samples_.try_at(result.s)) {
      // A spike as narrow as the rounding cannot be given panels.
      const DataSizes rise = difference(*middle, before);
      const DataSizes fall = difference(*middle, after);
      for (int k = 0; k < 3; ++k) result.doubt[k] = std::min(rise[k], fall[k]) * width;
    }
    while (to - from > resolution_ / 4) {
      const double s = (from + to) / 2;
      const auto data = samples_.try_at(s);
      if (!data) break;
      const bool is_before =
          relative(difference(*data, before), goal_) < relative(difference(*data, after), goal_);
      (is_before ? from : to) = s;
    }
    result.s = (from + to) / 2;
    result.guard = std::max(result.s - interval.from, interval.to - result.s) + 2 * resolution_;
    add(result.doubt, difference(before, after), to - from);
    for (const double side : {-1, 1}) add_truncation(samples_, result, side, result.guard);
    return result;
  }

  /// Whether a switch changes the data. One in a factor that is 0 there does not, for example.
  [[nodiscard]] bool shows(const Break& point, double room) const {
    if (!samples_.try_at(point.s)) return true;
    if (relative(point.doubt, goal_) > goal_.accuracy) return true;
    const Fit fit = samples_.fit({point.s - room, point.s + room},
                                 {point.s - point.guard, point.s + point.guard});
    return goal_.excess(fit) > 0;
  }

  /// Follows the worst of three overlapping halves until the misfit is rounding. Each halving gains
  /// 2^k at a jump in the kth derivative, and comes to gain 2^16 on smooth data. Empty for those.
  [[nodiscard]] std::optional<Interval> close_in(Interval interval) {
    constexpr int n_compared = 3;
    constexpr double most_gain = 1 << (4 * n_compared);  // A jump up to the third derivative.
    std::vector<double> misfits;
    for (bool is_rounding = false; !is_rounding;) {
      const double half = (interval.to - interval.from) / 2;
      const double start = interval.from;
      double worst = -1;
      for (const double shift : {0.0, 0.5, 1.0}) {
        const Interval part{start + shift * half, start + (shift + 1) * half};
        const Fit fit = samples_.fit(part);
        ++n_fits_;
        if (relative(fit.misfit, goal_) <= worst) continue;
        worst = relative(fit.misfit, goal_);
        interval = part;
        is_rounding = goal_.excess(fit) == 0 || half <= 4 * resolution_;
      }
      misfits.push_back(worst);
    }
    if (count_of(misfits) <= n_compared ||
        misfits[count_of(misfits) - 1 - n_compared] > most_gain * misfits.back()) {
      return std::nullopt;
    }
    return interval;
  }

  /// Adds the breaks that the samples show. The widest intervals go first.
  void search(std::vector<Break>& breaks) {
    struct Task {
      Interval piece;
      Interval stretch;
    };
    std::deque<Task> pending;
    for (int i = 0; i + 1 < count_of(breaks); ++i) {
      pending.push_back({between(breaks[i], breaks[i + 1]), between(breaks[i], breaks[i + 1])});
    }
    const double margin = shortest_part * resolution_;
    for (; !pending.empty() && ++n_fits_ < max_fits; pending.pop_front()) {
      const auto [piece, stretch] = pending.front();
      const double width = piece.to - piece.from;
      if (width <= margin || goal_.is_met(samples_, piece, stretch)) continue;
      const auto found = width <= search_width ? close_in(piece) : std::nullopt;
      const double room = found ? std::max(margin, 4 * (found->to - found->from)) : 0;
      if (found && found->from > std::max(stretch.from + room, slack_ - 1) &&
          found->to < std::min(stretch.to - room, 1 - slack_)) {
        const Break point = locate(*found);
        breaks.push_back(point);
        const auto [before, after] = std::pair(point.s - point.guard, point.s + point.guard);
        pending.push_back({{piece.from, before}, {stretch.from, before}});
        pending.push_back({{after, piece.to}, {after, stretch.to}});
      } else {
        const double cut = piece.from + cut_fraction * width;
        pending.push_back({{piece.from, cut}, stretch});
        pending.push_back({{cut, piece.to}, stretch});
      }
    }
    std::ranges::sort(breaks, {}, &Break::s);
    // The pieces on both sides of a cut may have closed in on one break.
    const auto repeats = std::ranges::unique(
        breaks, [&](const Break& a, const Break& b) { return b.s - a.s < a.guard + b.guard; });
    breaks.erase(repeats.begin(), repeats.end());
  }

  const DataSamples& samples_;
  const DataGoal& goal_;
  double resolution_;
  double slack_;
  int n_fits_ = 0;
};

}  // namespace

std::vector<Break> find_breaks(const DataSamples& samples, const DataGoal& goal) {
  return BreakFinder(samples, goal).find();
}

DataSizes doubt_at(const Cut& cut, const DataSamples& samples, std::span<const Break> breaks) {
  Break point{cut};
  for (auto own = std::ranges::lower_bound(breaks, cut.s - cut.guard - samples.resolution(), {},
                                           &Break::s);
       own != breaks.end() && own->s <= cut.s + cut.guard + samples.resolution(); ++own) {
    if (static_cast<const Cut&>(*own) == cut) return own->doubt;
    add(point.doubt, own->doubt, 1);
  }
  // Anything within the guard may now fall on the wrong side, or go unread.
  for (const double side : {-1, 1}) {
    if (cut.guard == 0 || cut.s == side) continue;
    const Data outside = samples.at(cut.s + side * cut.guard);
    const auto inside = samples.try_at(std::abs(cut.s) == 1 ? cut.s + side * cut.guard / 2
                                                            : cut.s - side * cut.guard);
    if (inside) add(point.doubt, difference(outside, *inside), cut.guard);
    add_truncation(samples, point, side, cut.guard);
  }
  return point.doubt;
}

}  // namespace kerf::bem
