#include "bem/adapt/marker.hpp"

#include <algorithm>
#include <cmath>

#include "bem/adapt/refine.hpp"
#include "bem/adapt/size_limit.hpp"

namespace kerf::bem {
namespace {

// The numbers here trade rounds against unknowns. None of them enters the error estimate.

/// Stands for the largest indicator if all are 0, so that ratios stay finite.
constexpr double no_indicator = 1e-300;
/// Over ordinary problems the error is about this times the largest indicator.
constexpr double usual_ratio = 0.3;
/// A round whose indicators are further from the tolerance than this is not the last.
constexpr double within_reach = 100;
/// A further round costs far more than a few further nodes, so refinement aims below the tolerance.
constexpr double safety = 2;
/// The worst of many tips strays further from the sum.
constexpr double safety_for_many_tips = 6;

/// Panels that are to serve further load cases are made this much better than the first needs.
constexpr double reuse_margin = 30;
/// Among many cracks some indicator always falls short, and that costs a round. So the
/// margin grows with the tips, up to a limit.
constexpr double margin_per_tip = 0.25;
constexpr double most_margin = 50;
/// From so many tips on, some first indicators are small by chance, and all tip panels gain nodes.
constexpr int many_tips = 100;
constexpr int nodes_for_many_tips = 3;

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
/// Above this size a round takes seconds, however few panels it changes.
constexpr int costly_size = 20000;
constexpr int n_costly_peak_rounds = 1;

/// Indicators that stay high for so many rounds may be following rounding, and are no longer
/// believed.
constexpr int n_unchecked_rounds = 3;
/// A zone that is not reported is closed in on this much further than its weight asks. K then
/// seldom needs more, for which brackets would take fewer rounds than halving does.
constexpr double bracket_margin = 10;
/// Rounding hides the end of a contact zone on panels shorter than this.
constexpr double narrowest_bracket = 2e-11;
/// Each bracket gains most of a digit, so an end that needs more is moving.
constexpr int max_brackets = 30;
constexpr int n_level_steps = 3;
/// Orders and cuts come in whole numbers, so a refined panel ends up at about this share of the
/// level.
constexpr double usual_share = 0.3 / refinement_margin;

/// The indicators of panels that hold the end of a contact zone overstate its error, and are left
/// out.
double sum_of(const Findings& findings) {
  const Discretisation& mesh = *findings.mesh;
  std::vector<bool> holds_end(findings.indicators.size());
  for (int c = 0; c < count_of(findings.stretches); ++c) {
    for (const Stretch& stretch : findings.stretches[c]) {
      if (stretch.doubt > 0)
        holds_end[mesh.elements[mesh.find(mesh.structure->curves[c].faces[0], stretch.to).first]
                      .panel] = true;
    }
  }
  double sum = no_indicator;
  for (int p = 0; p < count_of(holds_end); ++p)
    sum += holds_end[p] ? 0 : findings.indicators[p].error;
  return sum;
}

/// A trial pays only if it leaves at least as far again to go.
bool needs_trial(const Findings& first, double reduction) {
  return first.n_unknowns < cheap_size && reduction < trial_reduction * trial_reduction;
}

}  // namespace

void Marker::take(Findings findings) {
  ++round_;
  findings_ = std::move(findings);
  scale_corners(corner_gain_);
  measured_worst_ = worst_ / corner_gain_;
}

void Marker::calibrate(double attainable, double panel_error, double corner_error) {
  attainable_ = attainable;
  if (!std::isfinite(panel_error) || panel_error == 0 || worst_ == no_indicator) return;
  std::array<double, 2> largest{};
  for (int p = 0; p < count_of(findings_.indicators); ++p) {
    double& own = largest[std::ranges::binary_search(findings_.corner_panels, p) ? 1 : 0];
    own = std::max(own, findings_.indicators[p].error);
  }
  // If the corners have most of the error, their largest indicator is made the largest of all.
  if (corner_error > std::max(attainable, panel_error / 2) && largest[1] > 0 &&
      largest[0] > largest[1]) {
    corner_gain_ *= largest[0] / largest[1];
    scale_corners(largest[0] / largest[1]);
  }
  calibration_ = panel_error / sum_of(findings_);
}

bool Marker::is_worth_a_check(const Findings& findings, bool is_cheap) const {
  if (n_brackets_ < max_brackets && findings.widest_bracket > bracket_goal()) return false;
  // The errors of a crack's corners add up, which no guess allows for, and its first round is far
  // smaller than the graded ones.
  if (round_ < 0 && !findings.mesh->structure->tips.empty() && !findings.corner_panels.empty())
    return true;
  if (is_cheap || round_ + 1 >= n_unchecked_rounds) return true;
  const double error =
      calibration_
          ? *calibration_ * sum_of(findings)
          : usual_ratio * std::ranges::max(findings.indicators, {}, &Indicator::error).error;
  return error <= within_reach * attainable_;
}

void Marker::scale_corners(double factor) {
  std::vector<Indicator>& indicators = findings_.indicators;
  for (const int p : findings_.corner_panels) indicators[p].error *= factor;
  const auto worst = std::ranges::max_element(indicators, {}, &Indicator::error);

  worst_ = std::max(no_indicator, worst->error);
  worst_peak_ = std::max(0.0, std::ranges::max(indicators, {}, &Indicator::peak_error).peak_error);
}

double Marker::guessed_level() const {
  const double margin = std::clamp(margin_per_tip * n_tips(), 1.0, most_margin);
  return attainable_ / usual_ratio / safety /
         (settings_.serves_later_cases ? std::max(reuse_margin, margin) : margin);
}

double Marker::budget() const {
  return attainable_ / calibration_.value_or(1) / (settings_.serves_later_cases ? reuse_margin : 1);
}

double Marker::level() const {
  if (!calibration_) return guessed_level();
  const double sum = sum_of(findings_);
  if (sum <= budget()) return worst_;
  const double aim = budget() / (n_tips() >= many_tips ? safety_for_many_tips : safety);
  // The number of panels depends on the level, but so weakly that a few steps settle both.
  double level = std::min(worst_, sum) * aim / sum;
  for (int step = 0; step < n_level_steps; ++step) {
    double left = 0;
    for (const std::vector<Span>& spans : refine(findings_, {level}))
      left += count_of(spans) * level * usual_share;
    for (const Indicator& indicator : findings_.indicators) {
      if (indicator.error <= level) left += indicator.error - level * usual_share;
    }
    if (left <= aim) break;
    level *= aim / left;
  }
  return level;
}

double Marker::peak_goal() const {
  const int n_rounds = findings_.n_unknowns > costly_size ? n_costly_peak_rounds : n_peak_rounds;
  return settings_.refines_peaks && round_ < n_rounds
             ? 2 * std::max(settings_.tolerance, finest_peak_goal)
             : infinity;
}

double Marker::bracket_goal() const {
  const double weight = std::min(1.0, bracket_margin * settings_.zone_weight);
  return std::max(settings_.tolerance / 2 / weight, narrowest_bracket);
}

bool Marker::seeks_zone_end() const {
  return n_brackets_ < max_brackets && findings_.widest_bracket > bracket_goal();
}

Progress Marker::progress() const {
  return {.measured_worst = measured_worst_,
          .change = findings_.change,
          .wants_more = worst_peak_ > peak_goal() || (settings_.serves_later_cases &&
                                                      calibration_ && sum_of(findings_) > budget()),
          .seeks_zone_end = seeks_zone_end()};
}

std::optional<Partition> Marker::next_partition(double accuracy) {
  const double wanted = level();
  const bool is_trial = round_ == 0 && needs_trial(findings_, wanted / worst_);
  RefinementGoal target{std::max(wanted, worst_ * (is_trial ? trial_reduction : most_reduction)),
                        peak_goal() / (round_ < 2 ? 2 : 1)};
  if (is_trial && target.error > wanted) target.peak_error = infinity;
  if (round_ == 0 && n_tips() >= many_tips) target.least_gain = nodes_for_many_tips;
  if (seeks_zone_end()) {
    ++n_brackets_;
    target.bracket = bracket_goal();
  }

  const long affordable_for_peaks = std::max(peak_size_limit, 2L * findings_.n_unknowns);
  while (target.error < worst_ || target.peak_error < worst_peak_ || target.bracket < infinity) {
    Partition next = refine(findings_, target);
    const long size = solved_size(*findings_.mesh->structure, next, accuracy);
    const bool drops_peaks = target.peak_error < infinity && size > affordable_for_peaks;
    if (!drops_peaks && size <= settings_.size_limit) return next;
    is_at_limit_ |= !drops_peaks;
    target = {target.error * (drops_peaks ? 1 : loosening)};
  }
  return std::nullopt;
}

std::optional<Partition> Marker::enriched_partition(double accuracy) {
  Partition next = refine(findings_, {.error = std::min(level(), worst_), .is_complete = true});
  if (solved_size(*findings_.mesh->structure, next, accuracy) <= settings_.size_limit) return next;
  is_at_limit_ = true;
  return std::nullopt;
}

}  // namespace kerf::bem
