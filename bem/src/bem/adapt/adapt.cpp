#include "bem/adapt/adapt.hpp"

#include <algorithm>
#include <set>

#include "bem/adapt/disturbances.hpp"
#include "bem/adapt/divergence.hpp"
#include "bem/adapt/first_partition.hpp"
#include "bem/adapt/refine.hpp"
#include "bem/adapt/reuse.hpp"
#include "bem/adapt/size_limit.hpp"
#include "bem/contact/contact.hpp"

namespace kerf::bem {
namespace {

/// Peaks are refined for unless that more than doubles the unknowns, to beyond this number.
constexpr long peak_size_limit = 3000;
constexpr int max_rounds = 60;
/// No tolerance below this changes the panels.
constexpr double finest_goal = 3e-14;

/// Panels that are to serve further load cases are made this much better than the first needs.
constexpr double reuse_margin = 30;

/// The widest gap between two nodes whose states of contact differ, over the longest crack.
double widest_bracket(const Densities& densities) {
  return disagreement(densities, densities).first /
         std::max(densities.model->longest_crack, 1e-300);
}

/// Whether nothing but rounding can set two solutions apart: they have the same quadrature, and the
/// coarser already resolves its densities to the last digit.
bool differ_by_rounding(const Results& fine, const Results& coarse) {
  return fine.densities.accuracy == coarse.densities.accuracy &&
         std::ranges::all_of(coarse.roughness, [](const Roughness& r) { return r.tail == 0; });
}

class Adapter {
 public:
  Adapter(const Model& model, const Request& request)
      : model_(model),
        request_(request),
        inside_(probes_inside(request)),
        tolerance_(std::max(request.tolerance, finest_goal)) {}

  Verified run(const Verified* earlier) {
    const Partition first = first_partition(model_, tolerance_);
    limit_ = size_limit(model_, first, request_.method);
    bool is_done = false;
    if (earlier != nullptr && request_.is_passing) {
      solve(first_partition(model_, tolerance_, &earlier->coarse->densities), false);
    } else if (earlier != nullptr && suits(earlier->coarse->densities, model_)) {
      is_done = retry(*earlier);
    } else {
      solve(first, false);
    }
    for (round_ = 0; !is_done && round_ < max_rounds; ++round_) {
      const std::optional<Partition> next = is_ready() ? std::nullopt : refined();
      if (next) {
        solve(*next, false);
        if (n_failures_ == 0) calibration_ = std::clamp(change_.size / previous_worst_, 0.03, 1.0);
        ++n_unverified_;
      } else {
        is_done = verify();
      }
    }
    best_.is_at_limit = is_at_limit_;
    best_.n_factorisations = n_factorisations_;
    best_.history = std::move(history_);
    return best_;
  }

 private:
  [[nodiscard]] double attainable() const { return std::max(tolerance_, floor_); }

  /// The indicator at which the results should just reach that.
  [[nodiscard]] double goal() const { return attainable() / calibration_; }

  [[nodiscard]] double aim() const {
    // Among many cracks some indicator always falls short, and a failed check costs two rounds.
    const double margin = std::clamp(count_of(model_.tips) / 4.0, 1.0, 50.0);
    return goal() / (request_.keeps_factors ? std::max(reuse_margin, margin) : margin);
  }

  /// Rounding hides the end of a contact zone on panels shorter than this.
  [[nodiscard]] double bracket_goal() const {
    return std::max(tolerance_ / 2 / zone_weight(request_), 2e-11);
  }

  [[nodiscard]] bool needs_bracket() const {
    return n_brackets_ < 30 && widest_bracket(current_->densities) > bracket_goal();
  }

  [[nodiscard]] double peak_goal() const {
    return round_ < 4 && !request_.is_passing ? 2 * std::max(tolerance_, 1e-11) : infinity;
  }

  [[nodiscard]] SolverSettings settings(bool is_check) const {
    // The check has its own, finer quadrature, so that the estimate covers that error too.
    double accuracy = std::min(goal() * (is_check ? 1e-5 : 1e-4), is_check ? 1e-9 : 1e-8);
    // A body amplifies the error of the quadrature as it does rounding.
    const double amplification = rounding_.error.size / epsilon;
    if (amplification * accuracy > tolerance_) accuracy = tolerance_ / amplification;
    double tolerance = std::min(tolerance_, 1e-4) * (is_check ? 2e-3 : 2e-2);
    // The end of a contact zone shows in a stress over a panel as short as the tolerance.
    if (std::ranges::any_of(model_.curves, [](const Curve& c) { return c.friction.has_value(); })) {
      accuracy *= std::sqrt(tolerance_);
      tolerance *= std::sqrt(tolerance_);
    }
    SolverSettings result{std::max(accuracy, 1e-16), request_.method, std::max(tolerance, 1e-14),
                          std::clamp(0.1 * tolerance_, 1e-11, 1e-5), request_.keeps_factors};
    if (is_check) result.disturbances = shared_errors;
    return result;
  }

  /// Solves on the two meshes of another load case. Returns whether that meets the tolerance.
  bool retry(const Verified& earlier) {
    const auto solve_as = [&](const Densities& old, bool is_check) {
      SolverSettings same = settings(is_check);
      same.accuracy = old.accuracy;
      same.has_earlier_mesh = true;
      take(solve_densities(model_, old.mesh.partition(), same, &old));
    };
    solve_as(earlier.coarse->densities, false);
    if (worst_ > goal() || widest_bracket(current_->densities) > 0) return false;
    solve_as(earlier.fine->densities, true);
    const Estimate estimate = estimate_error(*current_, request_, indicators_, change_);
    if (estimate.size() > tolerance_) return false;
    best_ = {previous_, current_, estimate};
    return true;
  }

  void solve(const Partition& partition, bool is_check) {
    take(solve_densities(model_, partition, settings(is_check),
                         current_ ? &current_->densities : nullptr));
  }

  void take(Densities densities) {
    n_factorisations_ += densities.n_factorisations;
    previous_ = std::exchange(current_, std::make_shared<Results>(std::move(densities), request_));
    if (previous_) change_ = compare(*current_, *previous_, request_);
    history_.push_back({current_->densities.n_unknowns,
                        previous_ ? std::optional(change_.size) : std::nullopt,
                        current_->densities.n_iterations});
    if (request_.on_progress) request_.on_progress(history_.back());
    previous_worst_ = worst_;
    mark();
    worsts_.push_back(worst_ / corner_gain_);
  }

  void mark() {
    indicators_ = indicators_of(*current_, request_, inside_);
    for (const int panel : corner_gain_ > 1 ? panels_at_corners() : std::set<int>()) {
      indicators_[panel].error *= corner_gain_;
    }
    worst_ = 1e-300;
    worst_peak_ = 0;
    for (int p = 0; p < count_of(indicators_); ++p) {
      worst_peak_ = std::max(worst_peak_, indicators_[p].peak_error);
      if (indicators_[p].error > worst_)
        std::tie(worst_, worst_panel_) = std::pair(indicators_[p].error, p);
    }
  }

  /// Whether refinement has come to chase rounding, which grows as panels shrink.
  [[nodiscard]] bool is_diverging() const {
    return indicators_diverge(worsts_) || (needs_bracket() && zone_wanders(history_));
  }

  /// Whether it is time to compare with a complete refinement.
  [[nodiscard]] bool is_ready() const {
    const double width = current_->densities.mesh.panels[worst_panel_].span().width();
    if (is_diverging() || width <= narrowest_span) return true;
    if (needs_bracket() && round_ + 1 < max_rounds) return false;
    // A few panels slightly short of the aim are left to the check, which improves them too.
    const auto n_short = std::ranges::count_if(
        indicators_, [&](const Indicator& indicator) { return indicator.error > aim(); });
    const bool are_few = n_failures_ == 0 && 8 * n_short <= count_of(indicators_);
    const double allowed =
        are_few ? std::max(3 * aim(), request_.keeps_factors ? 0 : std::min(goal(), tolerance_))
                : aim();
    if (worst_ <= allowed && worst_peak_ <= peak_goal()) return true;
    // Indicators that rounding keeps up must not hold off the check.
    const bool is_stuck = worst_ > previous_worst_ / 2 && n_unverified_ >= 3;
    return (n_unverified_ >= 3 && change_.size <= tolerance_) ||
           (is_stuck && change_.size < 1e-7) || round_ + 1 == max_rounds;
  }

  /// The next partition, held back as far as the limit on its size demands.
  std::optional<Partition> refined() {
    // Rates measured on a coarse solution do not hold over many decades. While rounds are cheap,
    // one that goes part of the way finds what the next must aim at.
    const bool is_scouting = round_ == 0 && current_->densities.n_unknowns < 300;
    RefinementGoal target{std::max(aim() / 2, worst_ * (is_scouting ? 1e-2 : 1e-9)),
                          peak_goal() / (round_ < 2 ? 2 : 1)};
    if (is_scouting && target.error > aim()) target.peak_error = infinity;
    // Among many cracks, some of the first indicators are small by chance.
    if (round_ == 0 && count_of(model_.tips) >= 100) target.least_gain = 3;
    if (needs_bracket()) {
      ++n_brackets_;
      target.bracket = bracket_goal();
    }
    for (; target.error < worst_ || target.peak_error < worst_peak_ || target.bracket < infinity;
         target = {target.error * 4}) {
      Partition next = refine(*current_, indicators_, target);
      const long size = enriched_size(model_, next);
      const long affordable = std::max(peak_size_limit, 2L * current_->densities.n_unknowns);
      if (target.peak_error < infinity && size > affordable) {
        target.error /= 4;
      } else if (size <= limit_ - limit_ / 10) {
        return next;
      } else {
        is_at_limit_ = true;
      }
    }
    return std::nullopt;
  }

  /// A finer solution shows the error of the best so far, but for its own rounding.
  void revise_best(const Estimate& latest) {
    if (!best_.fine) return;
    Difference apart = compare(*current_, *best_.fine, request_);
    apart.size -= latest.floor();
    Difference& error = best_.estimate.panels.error;
    if (apart.what != unsolved_equations && apart.size > error.size && apart.size < infinity)
      error = apart;
  }

  /// Returns whether to stop.
  bool verify() {
    const Partition next = refine(*current_, indicators_, {.error = goal(), .is_complete = true});
    if (best_.fine && n_nodal_unknowns(model_, next) > limit_) {
      is_at_limit_ = true;
      return true;
    }
    const bool is_last = is_diverging();
    solve(next, true);
    n_unverified_ = 0;

    Estimate estimate = estimate_error(*current_, request_, indicators_, change_);
    if (differ_by_rounding(*current_, *previous_) && change_.size > estimate.rounding.error.size) {
      estimate.rounding.error = change_;
    }
    // Each check takes only one sample of what rounding does to this body.
    if (estimate.rounding.error.size > rounding_.error.size) rounding_ = estimate.rounding;
    if (rounding_.error.size > 0) estimate.rounding = rounding_;
    if (estimate.size() > tolerance_) revise_best(estimate);
    const bool is_progress = !best_.fine || estimate.size() < best_.estimate.size() / 2;
    if (!best_.fine || estimate.size() < best_.estimate.size())
      best_ = {previous_, current_, estimate};
    n_stalls_ = is_progress ? 0 : n_stalls_ + 1;
    ++n_failures_;
    calibration_ = std::clamp(2 * change_.size / previous_worst_, calibration_, 100 * calibration_);
    floor_ = estimate.floor();
    if (estimate.corner.error.size > attainable()) heed_corners(estimate.corner.error.size);
    const bool has_no_digit = floor_ >= 1;
    return estimate.size() <= attainable() || has_no_digit || is_last || n_stalls_ == 2 ||
           is_at_limit_;
  }

  /// Scales the indicators at singular corners so that the largest stands for their error.
  void heed_corners(double error) {
    double largest = 0;
    for (const int panel : panels_at_corners())
      largest = std::max(largest, indicators_[panel].error);
    if (largest == 0) return;
    corner_gain_ *= std::max(1.0, 2 * error / (calibration_ * largest));
    mark();
  }

  [[nodiscard]] std::set<int> panels_at_corners() const {
    std::set<int> panels;
    for (const CornerPanel& corner : corner_panels(current_->densities, current_->roughness)) {
      panels.insert(current_->densities.mesh.elements[corner.element].panel);
    }
    return panels;
  }

  const Model& model_;
  const Request& request_;
  meshes::BoxTree inside_;
  double tolerance_;
  long limit_ = 0;
  /// The error of the results over the largest indicator.
  double calibration_ = 0.3;
  /// The factor by which the indicators at singular corners understate their error beyond that.
  double corner_gain_ = 1;
  /// The largest that a check has found.
  ErrorTerm rounding_;
  /// The error that refinement cannot lower.
  double floor_ = 0;

  std::shared_ptr<const Results> current_;
  std::shared_ptr<const Results> previous_;
  Difference change_{infinity, {}};
  std::vector<Indicator> indicators_;
  double worst_ = infinity;
  double previous_worst_ = infinity;
  /// Of every round, without corner_gain_.
  std::vector<double> worsts_;
  double worst_peak_ = 0;
  int worst_panel_ = 0;

  Verified best_;
  std::vector<Round> history_;
  int round_ = 0;
  int n_unverified_ = 0;
  int n_failures_ = 0;
  int n_stalls_ = 0;
  int n_brackets_ = 0;
  int n_factorisations_ = 0;
  bool is_at_limit_ = false;
};

}  // namespace

Verified adapt(const Model& model, const Request& request, const Verified* earlier) {
  return Adapter(model, request).run(earlier);
}

}  // namespace kerf::bem
