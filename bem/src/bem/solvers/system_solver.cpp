#include "bem/solvers/system_solver.hpp"

#include <algorithm>

#include "bem/base/assertion.hpp"
#include "bem/base/memory.hpp"
#include "bem/base/parallel.hpp"
#include "bem/corners/compression.hpp"
#include "bem/corners/limit.hpp"
#include "bem/operator/dense_assembly.hpp"
#include "bem/solvers/equation_solver.hpp"
#include "bem/solvers/guess.hpp"
#include "bem/solvers/polish.hpp"

namespace kerf::bem {

namespace {

/// Waking a second thread costs more than it saves on a smaller system.
constexpr int least_size_for_threads = 500;
/// A smaller one would leave most of a huge page unused, and still pay for clearing it.
constexpr int least_size_for_huge_pages = 1000;

int threads_for(const System& system) {
  return system.size() < least_size_for_threads ? 1 : 0;
}

/// Elimination leaves each equation with the rounding of the largest terms in any of them. Those of
/// a poor conductor are smaller by the contrast, and get their digits back from one step of
/// iterative refinement (Skeel). It sums over all pairs of nodes.
bool needs_a_second_pass(const System& system) {
  // Below this the margin of the estimate's rounding term covers the loss.
  constexpr double least_contrast = 100;
  const Structure& structure = system.structure();
  return system.size() <= largest_polished_size &&
         std::ranges::any_of(structure.regions, [&](const Region& region) {
           return region.physics->stiffness() > least_contrast * structure.least_stiffness;
         });
}

Eigen::MatrixXd residuals_at(const Eigen::MatrixXd& x, const System& system,
                             const RightSides& sides, double accuracy) {
  RightSides whole{system.expansion * x + sides.data, sides.local - system.local * x};
  for (const Patch& patch : system.patches)
    whole.local(patch.rows, Eigen::all) -=
        patch.entries * Eigen::MatrixXd(x(patch.columns, Eigen::all));
  return assemble_right_sides(system, whole, accuracy);
}

/// `nodal` holds w and t.
Layers layers_of(const System& system, const Eigen::VectorXd& x, const Eigen::VectorXd& nodal) {
  const Structure& structure = system.structure();
  const UnknownMap& unknowns = system.unknowns;
  Layers layers{unknowns.layer_of(nodal.data(), Layer::jump),
                unknowns.layer_of(nodal.data(), Layer::force)};
  for (int r = 0; r < count_of(structure.regions); ++r) {
    const Region& region = structure.regions[r];
    layers.constants.push_back(unknowns.read(x.data() + unknowns.constant(r, 0)));
    RigidMode& motion = layers.motions.emplace_back(RigidMode{0, 0, region.center});
    for (int m = 0; m < count_of(region.own_modes); ++m) {
      const double amount = x[unknowns.motion(r, m)] / structure.least_stiffness;
      motion.translation += amount * region.own_modes[m].translation;
      motion.rotation += amount * region.own_modes[m].rotation;
    }
  }
  return layers;
}

Densities densities_of(const System& system, const Job& job, const Eigen::VectorXd& x,
                       const Eigen::VectorXd& data, double accuracy) {
  Densities densities{layers_of(system, x, system.expansion * x + data), system.mesh, job.loading,
                      accuracy, system.size()};
  densities.globals.assign(x.begin() + system.unknowns.globals().first, x.end());
  return densities;
}

}  // namespace

SystemSolver::SystemSolver(std::shared_ptr<const Discretisation> mesh, std::vector<NodeLaw> laws,
                           const SolverSettings& settings, const Kept& kept)
    : settings_(settings) {
  const auto system = std::make_shared<System>(std::move(mesh), std::move(laws));
  system_ = system;
  if (system->size() >= least_size_for_huge_pages) prepare_heap();
  const ThreadLimit limit(threads_for(*system_));
  limits_ = std::make_shared<Limits>(*system, kept.limits.get());
  system->patches = limits_->patches(*system, settings.accuracy);
  compression_ =
      std::make_unique<Compression>(system_, settings.accuracy, kept.corners.get(), true);
  equations_ = std::make_unique<EquationSolver>(compression_->coarse(), settings, kept.factors);
}

SystemSolver::~SystemSolver() = default;

std::vector<Densities> SystemSolver::solve(std::span<const Job> jobs) {
  const ThreadLimit limit(threads_for(*system_));
  std::vector<std::shared_ptr<const Loading>> loadings;
  for (const Job& job : jobs) loadings.push_back(job.loading);
  RightSides sides = right_sides_of(*system_, loadings);
  limits_->add_data(sides);
  const Compression::Reduced reduced = compression_->reduce(sides);
  const ThreadLimit coarse_limit(threads_for(*compression_->coarse()));
  const SolvedUnknowns found = equations_->solve(reduced.sides, [&](int k) -> Eigen::VectorXd {
    if (jobs[k].earlier == nullptr) return Eigen::VectorXd::Zero(compression_->coarse()->size());
    return compression_->lump(guess_from(*jobs[k].earlier, *system_, sides.data.col(k)));
  });
  Eigen::MatrixXd x = compression_->restore(found.x, reduced);
  if (equations_->method() == Method::dense && needs_a_second_pass(*system_))
    x += correct(residuals_at(x, *system_, sides, settings_.accuracy));
  std::vector<Densities> solved;
  for (int k = 0; k < count_of(jobs); ++k) {
    Polished polished{x.col(k)};
    if (settings_.polishes && system_->size() <= largest_polished_size) {
      const auto corrector = [&](const Eigen::VectorXd& residual) -> Eigen::VectorXd {
        return correct(residual);
      };
      polished = polish(*system_, sides, k, polished.x, corrector, settings_.tolerance);
    }
    Densities& densities = solved.emplace_back(
        densities_of(*system_, jobs[k], polished.x, sides.data.col(k), settings_.accuracy));
    if (!polished.doubts.empty())
      densities.details = layers_of(*system_, polished.x, polished.details);
    for (const Deviation& doubt : polished.doubts)
      densities.doubts.push_back(layers_of(*system_, doubt.x, doubt.nodal));
    densities.n_unknowns = compression_->coarse()->size();
    densities.at_cores = limits_->vertex_values(densities);
    densities.method = equations_->method();
    densities.n_iterations = found.n_iterations[k];
    densities.solver_error = polished.doubts.empty() ? found.errors[k] : 0;
  }
  return solved;
}

Kept SystemSolver::kept() const {
  return {equations_->factors(), compression_->kept(), limits_};
}

int SystemSolver::n_factorisations() const {
  return equations_->n_factorisations();
}

Eigen::MatrixXd SystemSolver::correct(Eigen::MatrixXd residuals) {
  const Compression::Reduced reduced = compression_->reduce({{}, std::move(residuals)});
  return compression_->restore(equations_->correct(reduced.sides.local), reduced);
}

std::vector<Layers> SystemSolver::respond(std::span<const Residual> residuals) {
  const ThreadLimit limit(threads_for(*system_));
  const UnknownMap& unknowns = system_->unknowns;
  Eigen::MatrixXd x = Eigen::MatrixXd::Zero(unknowns.size(), count_of(residuals));
  for (int k = 0; k < x.cols(); ++k) {
    KERF_ASSERT(count_of(residuals[k]) == system_->mesh->n_nodes());
    for (int i = 0; i < count_of(residuals[k]); ++i)
      unknowns.add(&x(unknowns.nodal(i, 0), k), residuals[k][i]);
  }
  x = correct(std::move(x));
  std::vector<Layers> responses;
  for (int k = 0; k < x.cols(); ++k) {
    const Eigen::VectorXd own = x.col(k);
    responses.push_back(layers_of(*system_, own, system_->expansion * own));
    responses.back().at_cores = limits_->vertex_values(responses.back());
  }
  return responses;
}

std::vector<Layers> SystemSolver::limit_errors(const Layers& solution) {
  std::vector<Layers> errors;
  for (const Limits::Doubt& doubt : limits_->doubts(solution)) {
    std::vector<Complex>& values = errors.emplace_back(respond({&doubt.residual, 1})[0]).at_cores;
    std::ranges::transform(values, doubt.vertex_changes, values.begin(), std::plus());
  }
  return errors;
}

}  // namespace kerf::bem
