#include "bem/adapt/adapt.hpp"

#include <algorithm>

#include "bem/adapt/accuracy.hpp"
#include "bem/adapt/marker.hpp"
#include "bem/adapt/size_limit.hpp"
#include "bem/adapt/stopping_rule.hpp"
#include "bem/contact/active_set.hpp"

namespace kerf::bem {
namespace {

/// No tolerance below this changes the panels.
constexpr double finest_goal = 3e-14;

enum class Step { refinement, check };

/// Hands each round from the solver to the estimators, and their findings to the marker.
class Loop {
 public:
  Loop(Loadings loadings, const Request& request, const AdaptSettings& settings)
      : loadings_(loadings),
        request_(request),
        settings_(settings),
        tolerance_(std::max(request.tolerance, finest_goal)),
        first_(first_partition(loadings, tolerance_)),
        limit_(size_limit(*request.structure, first_, settings.method)),
        estimators_(loadings.size(), Estimator(request)),
        marker_({tolerance_, limit_, settings.keeps_factors, !request.is_intermediate,
                 request.zone_weight()}),
        rule_(tolerance_, count_of(loadings)) {}

  Adapted run() && {
    for (bool is_done = start(); !is_done;) {
      const std::optional<Partition> next =
          rule_.should_check(marker_.progress()) ? std::nullopt : marker_.next_partition();
      if (next) {
        refine_to(level_of(*next, Step::refinement, current_.mesh.get()));
        continue;
      }
      const Partition enriched = marker_.enriched_partition();
      const bool is_too_large =
          result_.levels.fine.mesh && enriched_size(*request_.structure, enriched) > limit_;
      result_.record.is_at_limit = is_too_large || marker_.is_at_limit();
      is_done = is_too_large || check_with(level_of(enriched, Step::check, current_.mesh.get())) ||
                result_.record.is_at_limit;
    }
    for (const Estimator& estimator : estimators_) result_.best.push_back(estimator.best());
    return std::move(result_);
  }

 private:
  /// Solves the first round. Returns whether the levels of earlier load cases have settled it all.
  bool start() {
    if (settings_.earlier == nullptr) {
      const Discretisation* seed = settings_.seed != nullptr ? settings_.seed->mesh.get() : nullptr;
      if (seed != nullptr) first_ = first_partition(loadings_, tolerance_, seed);
      current_.kept = settings_.kept;
      refine_to(level_of(first_, Step::refinement, seed));
      return false;
    }
    refine_to(taken_over(settings_.earlier->coarse));
    const Progress progress = marker_.progress();
    return progress.worst <= marker_.goal() && !progress.seeks_zone_end &&
           check_with(taken_over(settings_.earlier->fine));
  }

  [[nodiscard]] Level level_of(const Partition& partition, Step step,
                               const Discretisation* earlier) const {
    return {std::make_shared<Discretisation>(request_.structure, partition, earlier),
            solver_settings(step).accuracy, current_.kept};
  }

  /// The same panels, on the structure at hand.
  [[nodiscard]] Level taken_over(Level level) const {
    if (level.mesh->structure != request_.structure) {
      level.mesh = std::make_shared<Discretisation>(request_.structure, level.mesh->partition(),
                                                    level.mesh.get());
    }
    return level;
  }

  [[nodiscard]] SolverSettings solver_settings(Step step) const {
    const double amplification =
        std::ranges::max_element(estimators_, {}, &Estimator::amplification)->amplification();
    SolverSettings result = settings_for({tolerance_, marker_.goal(), amplification,
                                          step == Step::check, request_.structure->has_friction()});
    result.method = settings_.method;
    result.keeps_factors = settings_.keeps_factors;
    return result;
  }

  void refine_to(Level level) {
    solve(std::move(level), Step::refinement);
    marker_.take(merged_findings());
  }

  /// Returns whether to stop.
  bool check_with(Level level) {
    const Level coarse = current_;
    const std::vector<SharedErrors> shared = solve(std::move(level), Step::check);
    std::vector<Check> checks;
    for (int k = 0; k < count_of(shared); ++k) {
      checks.push_back(estimators_[k].check(shared[k]));
      if (estimators_[k].best().fine->densities.mesh == current_.mesh)
        result_.levels = {coarse, current_};
    }
    if (rule_.should_stop(checks)) return true;
    const double attainable = attainable_by(most_demanding());
    double corner_error = 0;
    for (int k = 0; k < count_of(checks); ++k) {
      corner_error = std::max(corner_error,
                              attainable / attainable_by(estimators_[k]) * checks[k].corner_error);
    }
    marker_.take_check(merged_findings(), attainable, corner_error);
    return false;
  }

  /// Gives each estimator its results. For a check, returns the shared errors of each load case.
  std::vector<SharedErrors> solve(Level level, Step step) {
    std::vector<Job> jobs;
    jobs.reserve(loadings_.size());
    for (int k = 0; k < count_of(loadings_); ++k)
      jobs.push_back({loadings_[k], estimators_[k].latest()});
    SolverSettings settings = solver_settings(step);
    settings.accuracy = level.accuracy;
    std::vector<std::pair<Densities, std::vector<Roughness>>> solved;
    std::vector<SharedErrors> shared;
    // The results wait until the operator has given back its memory.
    const Factorised factorised = solve_jobs(
        level.mesh, jobs, settings, level.kept, [&](Densities densities, SystemSolver& solver) {
          std::vector<Roughness> roughness = measure_roughness(densities);
          if (step == Step::check) shared.push_back(shared_errors(densities, roughness, solver));
          solved.emplace_back(std::move(densities), std::move(roughness));
        });
    current_ = {std::move(level.mesh), level.accuracy, factorised.kept};
    result_.n_factorisations += factorised.n_factorisations;

    Round round{solved[0].first.n_unknowns, std::nullopt};
    for (int k = 0; k < count_of(solved); ++k) {
      round.n_iterations = std::max(round.n_iterations, solved[k].first.n_iterations);
      estimators_[k].add(std::make_shared<Results>(std::move(solved[k].first),
                                                   std::move(solved[k].second), request_));
      if (!result_.record.history.empty())
        round.change = std::max(round.change.value_or(0), estimators_[k].findings().change);
    }
    result_.record.history.push_back(round);
    if (settings_.on_progress) settings_.on_progress(round);
    return shared;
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
  Adapted result_;
};

}  // namespace

Adapted adapt(Loadings loadings, const Request& request, const AdaptSettings& settings) {
  return Loop(loadings, request, settings).run();
}

}  // namespace kerf::bem
