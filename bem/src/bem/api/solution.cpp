#include <kerf/bem/solve.hpp>

#include "bem/analysis/outcome.hpp"
#include "bem/analysis/warnings.hpp"
#include "bem/physics/elasticity/elasticity.hpp"

namespace kerf {
namespace {

using bem::Complex;
using bem::count_of;
using bem::Outcome;
using bem::to_point;

/// Calls make(name, position, physics, fields) for each tip.
template <class Tip, class Make>
std::vector<Tip> list_tips(const Outcome& outcome, const Make& make) {
  const bem::Model& model = outcome.model();
  std::vector<Tip> tips;
  for (int i = 0; i < count_of(model.tips); ++i) {
    const int face = model.tip(i).face;
    const bem::TipFields& fields = outcome.results().tips[i];
    Tip& tip = tips.emplace_back(make(fields));
    tip.crack = model.name_of(model.curve_of(face));
    tip.position = to_point(model.vertices[model.tips[i]].position);
    tip.energy_release_rate = model.physics_of(face).energy_release_rate(fields.intensity);
  }
  return tips;
}

template <class Jump, class Make>
std::vector<CrackProfile<Jump>> list_cracks(const Outcome& outcome, const Make& make) {
  std::vector<CrackProfile<Jump>> cracks;
  for (const bem::Branch& branch : outcome.request().branches) {
    CrackProfile<Jump> crack{branch.name, branch.length, {}};
    for (const bem::Branch::Station& station : branch.stations) {
      const bem::Path& path = outcome.model().curves[station.curve].path;
      crack.points.push_back(make(to_point(path.place(station.mark).position()),
                                  bem::jump_at(outcome.results().densities, station)));
    }
    cracks.push_back(std::move(crack));
  }
  return cracks;
}

std::vector<PotentialProbe> potential_probes(const Outcome& outcome,
                                             const std::vector<bem::Probed>& probed) {
  std::vector<PotentialProbe> probes;
  for (const auto& [position, fields, error] : probed) {
    PotentialProbe probe{position, {}, {}, error};
    const double conductivity = outcome.model().regions[fields.region].physics->stiffness();
    if (fields.value) probe.potential = fields.value->real();
    if (fields.gradient) probe.gradient = to_point(fields.gradient->omega / conductivity);
    probes.push_back(probe);
  }
  return probes;
}

std::vector<ElasticProbe> elastic_probes(const std::vector<bem::Probed>& probed) {
  std::vector<ElasticProbe> probes;
  for (const auto& [position, fields, error] : probed) {
    ElasticProbe probe{position, {}, {}, error};
    if (fields.value) probe.displacement = to_point(*fields.value);
    if (fields.gradient) probe.stress = bem::to_stress(*fields.gradient);
    probes.push_back(probe);
  }
  return probes;
}

}  // namespace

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
  return outcome_->verified().history;
}

std::vector<std::string> Solution::warnings() const {
  return bem::warnings_of(*outcome_);
}

SolveOptions Solution::options() const {
  return outcome_->options();
}

std::vector<PotentialTip> PotentialSolution::tips() const {
  return list_tips<PotentialTip>(outcome(), [](const bem::TipFields& fields) {
    PotentialTip tip;
    tip.KIII = fields.intensity.real();
    return tip;
  });
}

std::vector<PotentialBoundary> PotentialSolution::boundaries() const {
  std::vector<PotentialBoundary> boundaries;
  for (int g = 0; g < count_of(outcome().request().groups); ++g) {
    const bem::Totals& totals = outcome().results().totals[g];
    boundaries.push_back({outcome().request().groups[g].name, totals.length,
                          totals.load ? std::optional(totals.load->real()) : std::nullopt,
                          totals.mean.real(), outcome().peak(g)});
  }
  return boundaries;
}

std::vector<CrackProfile<PotentialJump>> PotentialSolution::cracks() const {
  return list_cracks<PotentialJump>(outcome(), [](Point position, Complex jump) {
    return PotentialJump{position, jump.real()};
  });
}

std::vector<PotentialProbe> PotentialSolution::probes() const {
  return potential_probes(outcome(), outcome().probes());
}

std::vector<PotentialProbe> PotentialSolution::evaluate(const std::vector<Point>& points) const {
  return potential_probes(outcome(), outcome().evaluate(points));
}

std::optional<double> PotentialSolution::remote_constant() const {
  const std::optional<Complex>& constant = outcome().results().remote_constant;
  return constant ? std::optional(constant->real()) : std::nullopt;
}

std::vector<ElasticTip> ElasticSolution::tips() const {
  const double noise = outcome().error_estimate() * outcome().results().scales.intensity.value();
  return list_tips<ElasticTip>(outcome(), [&](const bem::TipFields& fields) {
    ElasticTip tip;
    tip.KI = fields.intensity.real();
    tip.KII = fields.intensity.imag();
    tip.T = fields.t_stress;
    // On a closed or unloaded tip, the sign of a KII that is only noise would pick the angle.
    const bool is_undecided = tip.KI <= 10 * noise && std::abs(tip.KII) <= 10 * noise;
    tip.kink_angle = is_undecided ? 0 : bem::kink_angle(fields.intensity) * 180 / bem::pi;
    return tip;
  });
}

std::vector<ElasticBoundary> ElasticSolution::boundaries() const {
  std::vector<ElasticBoundary> boundaries;
  for (int g = 0; g < count_of(outcome().request().groups); ++g) {
    const bem::Totals& totals = outcome().results().totals[g];
    boundaries.push_back({outcome().request().groups[g].name, totals.length,
                          totals.load ? std::optional(to_point(*totals.load)) : std::nullopt,
                          outcome().peak(g)});
  }
  return boundaries;
}

std::vector<CrackProfile<ElasticJump>> ElasticSolution::cracks() const {
  return list_cracks<ElasticJump>(outcome(), [](Point position, Complex jump) {
    return ElasticJump{position, jump.imag(), jump.real()};
  });
}

std::vector<ElasticProbe> ElasticSolution::probes() const {
  return elastic_probes(outcome().probes());
}

std::vector<ElasticProbe> ElasticSolution::evaluate(const std::vector<Point>& points) const {
  return elastic_probes(outcome().evaluate(points));
}

std::vector<ContactStretch> ElasticSolution::contact() const {
  std::vector<ContactStretch> stretches;
  for (const bem::Branch& branch : outcome().request().branches) {
    for (ContactStretch& stretch : bem::contact_along(outcome().results().densities, branch)) {
      stretches.push_back(std::move(stretch));
    }
  }
  return stretches;
}

PotentialSolution solve(const PotentialProblem& problem, const SolveOptions& options) {
  const bem::Statement& statement = problem.statement();
  return PotentialSolution(std::make_shared<Outcome>(statement, layout_of(statement), options));
}

ElasticSolution solve(const ElasticProblem& problem, const SolveOptions& options) {
  const bem::Statement& statement = problem.statement();
  return ElasticSolution(std::make_shared<Outcome>(statement, layout_of(statement), options));
}

PotentialSolution Solver::solve(const PotentialProblem& problem) {
  return PotentialSolution(run(problem));
}

ElasticSolution Solver::solve(const ElasticProblem& problem) {
  return ElasticSolution(run(problem));
}

std::shared_ptr<const Outcome> Solver::run(const Problem& problem) {
  const bem::Statement& statement = problem.statement();
  last_ = std::make_shared<Outcome>(statement, layout_of(statement), options_,
                                    bem::Succession{true, last_ ? &last_->verified() : nullptr});
  n_factorisations_ += last_->verified().n_factorisations;
  return last_;
}

}  // namespace kerf
