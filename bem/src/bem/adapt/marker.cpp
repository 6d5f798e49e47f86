#include "bem/adapt/marker.hpp"

#include <algorithm>

#include "bem/adapt/refine.hpp"
#include "bem/adapt/size_limit.hpp"

namespace kerf::bem {
namespace {

// The numbers here trade rounds against unknowns. None of them enters the error estimate.

/// Stands for the largest indicator if all are 0, so that ratios stay finite.
constexpr double no_indicator = 1e-300;
/// A change can be small by chance, so before a check the factor c is kept within these.
constexpr double least_calibration = 0.03;
constexpr double most_calibration = 1;
/// After a failed check it is raised to this multiple of what was seen, so as not to fail again,
/// and by no more than the second factor.
constexpr double calibration_margin = 2;
constexpr double most_recalibration = 100;

/// Panels that are to serve further load cases are made this much better than the first needs.
constexpr double reuse_margin = 30;
/// Among many cracks some indicator always falls short, and a failed check costs two rounds. So the
/// margin grows with the tips, up to a limit.
constexpr double margin_per_tip = 0.25;
constexpr double most_margin = 50;
/// From so many tips on, some first indicators are small by chance, and all tip panels gain nodes.
constexpr int many_tips = 100;
constexpr int nodes_for_many_tips = 3;

/// A check improves every panel by about this factor. So panels that are no further short of the
/// aim are left to it, if they are no more than one in `few`.
constexpr double gain_of_check = 3;
constexpr int few = 8;

/// Rates that are measured on a coarse solution do not hold over many decades. Below this size a
/// round is cheap, and a first one that goes only two decades finds what the next must aim at.
constexpr int cheap_size = 300;
constexpr double trial_reduction = 1e-2;
constexpr double most_reduction = 1e-9;
/// A refinement that would be too large is tried again with a goal that is looser by this.
constexpr double loosening = 4;

/// Peaks are refined for in the first rounds, unless that more than doubles the unknowns, to beyond
/// this number. Rounding keeps a derivative from being better than the last.
constexpr int n_peak_rounds = 4;
constexpr long peak_size_limit = 3000;
constexpr double finest_peak_goal = 1e-11;

/// Rounding hides the end of a contact zone on panels shorter than this.
constexpr double narrowest_bracket = 2e-11;
/// Each bracket gains most of a digit, so an end that needs more is moving.
constexpr int max_brackets = 30;

}  // namespace

void Marker::take(Findings findings) {
  accept(std::move(findings));
  if (round_ > 0 && !has_checked_) {
    calibration_ =
        std::clamp(findings_.change / previous_worst_, least_calibration, most_calibration);
  }
}

void Marker::take_check(Findings findings, double attainable, double corner_error) {
  accept(std::move(findings));
  has_checked_ = true;
  attainable_ = attainable;
  calibration_ = std::clamp(calibration_margin * findings_.change / previous_worst_, calibration_,
                            most_recalibration * calibration_);
  double largest = 0;
  for (const int p : findings_.corner_panels)
    largest = std::max(largest, findings_.indicators[p].error);
  if (corner_error <= attainable || largest == 0) return;
  // The largest indicator at a corner is made to stand for the corners' error.
  const double factor = std::max(1.0, calibration_margin * corner_error / (calibration_ * largest));
  corner_gain_ *= factor;
  scale_corners(factor);
}

void Marker::accept(Findings findings) {
  ++round_;
  findings_ = std::move(findings);
  previous_worst_ = worst_;
  scale_corners(corner_gain_);
  measured_worst_ = worst_ / corner_gain_;
}

void Marker::scale_corners(double factor) {
  std::vector<Indicator>& indicators = findings_.indicators;
  for (const int p : findings_.corner_panels) indicators[p].error *= factor;
  const auto worst = std::ranges::max_element(indicators, {}, &Indicator::error);
  worst_panel_ = static_cast<int>(worst - indicators.begin());
  worst_ = std::max(no_indicator, worst->error);
  worst_peak_ = std::max(0.0, std::ranges::max(indicators, {}, &Indicator::peak_error).peak_error);
}

double Marker::aim() const {
  const double margin = std::clamp(margin_per_tip * n_tips(), 1.0, most_margin);
  return goal() / (settings_.serves_later_cases ? std::max(reuse_margin, margin) : margin);
}

double Marker::peak_goal() const {
  return settings_.refines_peaks && round_ < n_peak_rounds
             ? 2 * std::max(settings_.tolerance, finest_peak_goal)
             : infinity;
}

double Marker::bracket_goal() const {
  return std::max(settings_.tolerance / 2 / settings_.zone_weight, narrowest_bracket);
}

bool Marker::seeks_zone_end() const {
  return n_brackets_ < max_brackets && findings_.widest_bracket > bracket_goal();
}

bool Marker::meets_aim() const {
  double allowed = aim();
  const auto n_short = std::ranges::count_if(
      findings_.indicators, [&](const Indicator& indicator) { return indicator.error > allowed; });
  if (!has_checked_ && few * n_short <= count_of(findings_.indicators)) {
    allowed = std::max(gain_of_check * allowed,
                       settings_.serves_later_cases ? 0 : std::min(goal(), settings_.tolerance));
  }
  return worst_ <= allowed && worst_peak_ <= peak_goal();
}

Progress Marker::progress() const {
  return {.worst = worst_,
          .previous_worst = previous_worst_,
          .measured_worst = measured_worst_,
          .change = findings_.change,
          .meets_aim = meets_aim(),
          .seeks_zone_end = seeks_zone_end(),
          .is_at_narrowest = findings_.mesh->panels[worst_panel_].span().width() <= narrowest_span};
}

std::optional<Partition> Marker::next_partition() {
  const bool is_trial = round_ == 0 && findings_.n_unknowns < cheap_size;
  RefinementGoal target{std::max(aim() / 2, worst_ * (is_trial ? trial_reduction : most_reduction)),
                        peak_goal() / (round_ < 2 ? 2 : 1)};
  if (is_trial && target.error > aim()) target.peak_error = infinity;
  if (round_ == 0 && n_tips() >= many_tips) target.least_gain = nodes_for_many_tips;
  if (seeks_zone_end()) {
    ++n_brackets_;
    target.bracket = bracket_goal();
  }
  // A tenth of the limit is left for the panels that a check adds at corners.
  const long most = settings_.size_limit - settings_.size_limit / 10;
  const long affordable_for_peaks = std::max(peak_size_limit, 2L * findings_.n_unknowns);
  while (target.error < worst_ || target.peak_error < worst_peak_ || target.bracket < infinity) {
    Partition next = refine(findings_, target);
    const long size = enriched_size(*findings_.mesh->structure, next);
    const bool drops_peaks = target.peak_error < infinity && size > affordable_for_peaks;
    if (!drops_peaks && size <= most) return next;
    is_at_limit_ |= !drops_peaks;
    target = {target.error * (drops_peaks ? 1 : loosening)};
  }
  return std::nullopt;
}

Partition Marker::enriched_partition() const {
  return refine(findings_, {.error = goal(), .is_complete = true});
}

}  // namespace kerf::bem
