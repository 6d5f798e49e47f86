#include "bem/adapt/adapt.hpp"

#include <algorithm>

#include "bem/adapt/accuracy.hpp"
#include "bem/adapt/marker.hpp"
#include "bem/adapt/size_limit.hpp"
#include "bem/adapt/stopping_rule.hpp"
#include "bem/contact/active_set.hpp"
#include "bem/corners/core.hpp"
#include "bem/solvers/polish.hpp"
#include "bem/space/thin_wedges.hpp"

namespace kerf::bem {
namespace {

/// No tolerance below this changes the panels.
constexpr double finest_goal = 3e-14;
/// Polishing takes its corrections from the ordinary solve, which must have a digit right.
constexpr double most_polished = 0.1;
/// In a thin part rounding shows in the highest modes, and so passes for an error of the panels
/// that is about this much larger. That is sure of a wedge, and likely once a round makes the
/// estimate worse.
constexpr double noise_in_modes = 1e3;

/// Hands each round from the solver to the estimators, and their findings to the marker.
class Loop {
 public:
  Loop(Loadings loadings, const Request& request, const AdaptSettings& settings)
      : loadings_(loadings),
        request_(request),
        settings_(settings),
        tolerance_(std::max(request.tolerance, finest_goal)),
        first_(starting_partition()),
        limit_(size_limit(*request.structure, first_, settings.method)),
        estimators_(loadings.size(), Estimator(request)),
        marker_({tolerance_, limit_, settings.keeps_factors && settings.earlier == nullptr,
                 !request.is_intermediate, request.zone_weight()}),
        rule_(tolerance_, count_of(loadings)) {}

  Adapted run() && {
    std::optional<Level> next = first_level();
    while (next) {
      solve(std::move(*next), false);
      if (needs_polishing()) {
        next = Level{current_.mesh, solver_settings().accuracy, true, current_.kept};
        continue;
      }
      next = rule_.should_stop(marker_.progress(), checks_) ? std::nullopt : next_level();
    }
    if (std::ranges::count(checks_, false, &std::optional<Check>::has_value) > 0)
      solve(current_, true);
    result_.record.is_at_limit = marker_.is_at_limit();
    for (const Estimator& estimator : estimators_) result_.best.push_back(estimator.best());
    return std::move(result_);
  }

 private:
  [[nodiscard]] const Discretisation* seed_mesh() const {
    return settings_.seed != nullptr ? settings_.seed->mesh.get() : nullptr;
  }

  [[nodiscard]] Partition starting_partition() const {
    Partition partition = first_partition(loadings_, tolerance_, seed_mesh());
    if (!needs_cores(*request_.structure)) return partition;
    return with_cores(*request_.structure, std::move(partition),
                      first_partition(loadings_, tolerance_), tolerance_, request_.probes);
  }

  [[nodiscard]] std::shared_ptr<const Discretisation> mesh_of(const Partition& partition,
                                                              const Discretisation* earlier) const {
    return std::make_shared<Discretisation>(
        request_.structure, matched_across_wedges(*request_.structure, partition), earlier);
  }

  /// It is never polished, since the estimate of a polished round needs that of an ordinary one.
  [[nodiscard]] Level first_level() const {
    if (settings_.earlier == nullptr) {
      const Densities* seed = settings_.seed;
      return {mesh_of(first_, seed_mesh()),
              std::min(seed != nullptr ? seed->accuracy : infinity, solver_settings().accuracy),
              false, settings_.kept};
    }
    Level level = *settings_.earlier;
    level.is_polished = false;
    if (level.mesh->structure != request_.structure) {
      level.mesh = std::make_shared<Discretisation>(request_.structure, level.mesh->partition(),
                                                    level.mesh.get());
    }
    return level;
  }

  /// Empty if neither the panels nor the integrals can be improved.
  [[nodiscard]] std::optional<Level> next_level() {
    const double accuracy = std::min(current_.accuracy, solver_settings().accuracy);
    const bool is_wanted = std::ranges::any_of(checks_, [&](const std::optional<Check>& check) {
      return !check || check->panel_error > tolerance_;
    });
    std::optional<Partition> partition;
    if (!rule_.has_stalled()) partition = marker_.next_partition(accuracy);
    if (!partition && is_wanted && !marker_.is_at_limit())
      partition = marker_.enriched_partition(accuracy);
    if (partition)
      return Level{mesh_of(*partition, current_.mesh.get()), accuracy, current_.is_polished,
                   current_.kept};
    if (accuracy < current_.accuracy)
      return Level{current_.mesh, accuracy, current_.is_polished, current_.kept};
    return std::nullopt;
  }

  /// Whether rounding keeps a load case from the tolerance. The limits of cores are made for the
  /// ordinary integrals, and cannot be polished.
  [[nodiscard]] bool needs_polishing() const {
    const bool has_wedge = !facing_panels(*current_.mesh).empty();
    const auto is_held_back = [&](const std::optional<Check>& check) {
      if (!check || check->rounding >= most_polished) return false;
      const bool follows_noise =
          has_wedge || check->error > std::max(tolerance_, check->best_before);
      return (follows_noise ? noise_in_modes : 1) * check->rounding > tolerance_;
    };
    return !current_.is_polished && std::ranges::any_of(checks_, is_held_back) &&
           UnknownMap(*current_.mesh).size() <= largest_polished_size &&
           !needs_cores(*request_.structure);
  }

  [[nodiscard]] SolverSettings solver_settings() const {
    const double amplification =
        std::ranges::max_element(estimators_, {}, &Estimator::amplification)->amplification();
    SolverSettings result =
        settings_for({tolerance_, amplification, request_.structure->has_friction()});
    result.method = settings_.method;
    result.keeps_factors = settings_.keeps_factors;
    return result;
  }

  /// Gives each estimator its solution, and the marker what they find.
  void solve(Level level, bool must_check) {
    std::vector<Job> jobs;
    jobs.reserve(loadings_.size());
    for (int k = 0; k < count_of(loadings_); ++k)
      jobs.push_back({loadings_[k], estimators_[k].latest() != nullptr ? estimators_[k].latest()
                                                                       : settings_.seed});
    SolverSettings settings = solver_settings();
    settings.accuracy = level.accuracy;
    settings.polishes = level.is_polished;
    current_ = {};
    checks_.clear();
    Round round;
    bool is_best = false;
    const Factorised factorised = solve_jobs(
        level.mesh, jobs, settings, level.kept, [&](Densities densities, SystemSolver& solver) {
          Estimator& estimator = estimators_[checks_.size()];
          round.n_unknowns = densities.n_unknowns;
          round.n_iterations = std::max(round.n_iterations, densities.n_iterations);
          estimator.add(std::move(densities));
          if (!result_.record.history.empty())
            round.change = std::max(round.change.value_or(0), estimator.findings().change);
          std::optional<Check>& check = checks_.emplace_back();
          if (must_check || marker_.is_worth_a_check(estimator.findings(),
                                                     estimator.latest()->method == Method::dense))
            check = estimator.check(solver, settings.contact_slack);
          is_best =
              is_best || (check && &estimator.best().results->densities == estimator.latest());
        });
    current_ = {std::move(level.mesh), level.accuracy, level.is_polished, factorised.kept};
    if (is_best) result_.level = current_;
    result_.n_factorisations += factorised.n_factorisations;
    result_.record.history.push_back(round);
    if (settings_.on_progress) settings_.on_progress(round);
    marker_.take(merged_findings());
    calibrate_marker();
  }

  /// Needs a check of every load case.
  void calibrate_marker() {
    const double attainable = attainable_by(most_demanding());
    double panel_error = 0;
    double corner_error = 0;
    for (int k = 0; k < count_of(checks_); ++k) {
      const std::optional<Check>& check = checks_[k];
      if (!check) return;
      const double weight = attainable / attainable_by(estimators_[k]);
      panel_error = std::max(panel_error, weight * check->panel_error);
      corner_error = std::max(corner_error, weight * check->corner_error);
    }
    marker_.calibrate(attainable, panel_error, corner_error);
  }

  [[nodiscard]] double attainable_by(const Estimator& estimator) const {
    return std::max(tolerance_, estimator.floor());
  }

  [[nodiscard]] const Estimator& most_demanding() const {
    return *std::ranges::min_element(estimators_, {}, &Estimator::floor);
  }

  /// Each load case counts relative to the error that it can attain.
  [[nodiscard]] Findings merged_findings() const {
    const Estimator& first = most_demanding();
    Findings findings = first.findings();
    for (const Estimator& other : estimators_) {
      if (&other != &first)
        findings.merge(other.findings(), attainable_by(first) / attainable_by(other));
    }
    return findings;
  }

  Loadings loadings_;
  const Request& request_;
  const AdaptSettings& settings_;
  double tolerance_;
  Partition first_;
  long limit_;
  std::vector<Estimator> estimators_;
  Marker marker_;
  StoppingRule rule_;
  Level current_;
  /// Of the last round, by load case.
  std::vector<std::optional<Check>> checks_;
  Adapted result_;
};

}  // namespace

Adapted adapt(Loadings loadings, const Request& request, const AdaptSettings& settings) {
  return Loop(loadings, request, settings).run();
}

}  // namespace kerf::bem
