#include <kerf/bem/solve.hpp>

#include "bem/analysis/analysis.hpp"
#include "bem/analysis/warnings.hpp"
#include "bem/api/solutions.hpp"
#include "bem/api/statement.hpp"

namespace kerf {
namespace {

using bem::Outcome;

bem::Analysis analysis_of(const Problem& problem, const SolveOptions& options,
                          bem::Purpose purpose) {
  const bem::Definition& definition = problem.statement().definition;
  return {std::make_shared<bem::Definition>(definition), layout_of(definition), options, purpose};
}

}  // namespace

std::shared_ptr<const Outcome> bem::solve_once(const Problem& problem,
                                               const SolveOptions& options) {
  return analysis_of(problem, options, Purpose::single).solve(problem.statement().load_case);
}

std::shared_ptr<const Outcome> Solver::run(const Problem& problem) {
  bem::Analysis analysis = analysis_of(problem, options_, bem::Purpose::series);
  if (last_) analysis.take_over(*last_);
  std::shared_ptr<const Outcome> outcome = analysis.solve(problem.statement().load_case);
  n_factorisations_ += analysis.n_factorisations();
  last_ = std::make_shared<bem::Analysis>(std::move(analysis));
  return outcome;
}

Solution::Solution(std::shared_ptr<const Outcome> outcome) : outcome_(std::move(outcome)) {}

bool Solution::converged() const {
  return error_estimate() <= outcome_->request().tolerance && !outcome_->precedents().is_cut_short;
}

double Solution::error_estimate() const {
  return std::max(outcome_->error_estimate(), outcome_->precedents().error_estimate);
}

int Solution::n_unknowns() const {
  return outcome_->results().densities.n_unknowns;
}

Method Solution::method() const {
  return outcome_->results().densities.method;
}

std::vector<Round> Solution::history() const {
  return outcome_->record().history;
}

std::vector<std::string> Solution::warnings() const {
  return bem::warnings_of(*outcome_);
}

SolveOptions Solution::options() const {
  return outcome_->request().options;
}

}  // namespace kerf
