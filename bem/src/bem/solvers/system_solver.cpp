#include "bem/solvers/system_solver.hpp"

#include <algorithm>

#include "bem/base/assertion.hpp"
#include "bem/base/parallel.hpp"
#include "bem/operator/dense_assembly.hpp"
#include "bem/operator/fast_operator.hpp"
#include "bem/solvers/gmres.hpp"
#include "bem/solvers/guess.hpp"
#include "bem/solvers/method_choice.hpp"
#include "bem/solvers/preconditioner.hpp"

namespace kerf::bem {

struct DenseFactors {
  std::shared_ptr<const System> system;
  double accuracy;
  DenseLu lu;
};

struct SystemSolver::Iterative {
  Iterative(const System& system, const RightSides& sides, double accuracy)
      : matrix(system, sides, accuracy),
        preconditioner(system, make_blocks(system, matrix.neighbours()), accuracy),
        gmres(matrix, preconditioner, system.size()) {}

  FastOperator matrix;
  Preconditioner preconditioner;
  Gmres gmres;
  bool has_stalled = false;
};

namespace {

/// Waking a second thread costs more than it saves on a smaller system.
constexpr int least_size_for_threads = 500;
/// GMRES has stalled if it misses its tolerance by this factor, and is not down to rounding.
constexpr double stall_factor = 100;
constexpr double rounding_of_gmres = 1e-11;

int threads_for(const System& system) {
  return system.size() < least_size_for_threads ? 1 : 0;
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
                           const SolverSettings& settings,
                           const std::shared_ptr<const DenseFactors>& kept)
    : system_(std::make_shared<System>(std::move(mesh), std::move(laws))), settings_(settings) {
  if (kept && kept->accuracy == settings.accuracy && system_->has_matrix_of(*kept->system))
    dense_ = kept;
}

SystemSolver::~SystemSolver() = default;

std::vector<Densities> SystemSolver::solve(std::span<const Job> jobs) {
  const ThreadLimit limit(threads_for(*system_));
  std::vector<std::shared_ptr<const Loading>> loadings;
  for (const Job& job : jobs) loadings.push_back(job.loading);
  const RightSides sides = right_sides_of(*system_, loadings);
  if (dense_ || settings_.method == Method::dense) return solve_dense(jobs, sides);

  const bool may_be_dense = settings_.method == Method::automatic && can_be_dense(system_->size());
  const bool will_be_reused = settings_.keeps_factors && system_->size() < usual_dense_size / 2;
  if (!may_be_dense ||
      (!will_be_reused && is_fast_cheaper(*system_, count_of(jobs), settings_.accuracy))) {
    std::vector<Densities> solved = solve_fast(jobs, sides);
    if (!may_be_dense || !fast_->has_stalled) return solved;
    fast_.reset();
  }
  return solve_dense(jobs, sides);
}

std::vector<Densities> SystemSolver::solve_dense(std::span<const Job> jobs,
                                                 const RightSides& sides) {
  Eigen::MatrixXd x;
  if (dense_) {
    x = assemble_right_sides(*system_, sides, settings_.accuracy);
  } else {
    DenseSystem dense = assemble_dense(*system_, sides, settings_.accuracy);
    dense_ = std::make_shared<DenseFactors>(
        DenseFactors{system_, settings_.accuracy, DenseLu(std::move(dense.matrix))});
    ++n_factorisations_;
    x = std::move(dense.right_sides);
  }
  dense_->lu.solve_in_place(x);
  std::vector<Densities> solved;
  solved.reserve(jobs.size());
  for (int k = 0; k < count_of(jobs); ++k) {
    solved.push_back(
        densities_of(*system_, jobs[k], x.col(k), sides.data.col(k), settings_.accuracy));
  }
  return solved;
}

std::vector<Densities> SystemSolver::solve_fast(std::span<const Job> jobs,
                                                const RightSides& sides) {
  fast_ = std::make_unique<Iterative>(*system_, sides, settings_.accuracy);
  std::vector<Densities> solved;
  for (int k = 0; k < count_of(jobs); ++k) {
    const Eigen::VectorXd data = sides.data.col(k);
    Eigen::VectorXd guess = jobs[k].earlier != nullptr
                                ? guess_from(*jobs[k].earlier, *system_, data)
                                : Eigen::VectorXd::Zero(system_->size());
    const Iterated result = fast_->gmres.solve(fast_->matrix.right_side(sides, k), std::move(guess),
                                               settings_.tolerance);
    fast_->has_stalled |=
        !(result.error <= std::max(stall_factor * settings_.tolerance, rounding_of_gmres));
    Densities& densities =
        solved.emplace_back(densities_of(*system_, jobs[k], result.x, data, settings_.accuracy));
    densities.method = Method::fast;
    densities.n_iterations = result.n_iterations;
    densities.solver_error = result.error;
  }
  return solved;
}

std::vector<Layers> SystemSolver::respond(std::span<const Residual> residuals) {
  KERF_ASSERT(dense_ || fast_);
  const ThreadLimit limit(threads_for(*system_));
  const UnknownMap& unknowns = system_->unknowns;
  Eigen::MatrixXd x = Eigen::MatrixXd::Zero(unknowns.size(), count_of(residuals));
  for (int k = 0; k < x.cols(); ++k) {
    KERF_ASSERT(count_of(residuals[k]) == system_->mesh->n_nodes());
    for (int i = 0; i < count_of(residuals[k]); ++i)
      unknowns.add(&x(unknowns.nodal(i, 0), k), residuals[k][i]);
  }
  // An unbounded plane holds each of its curves in place, so the blocks have all the weak modes. A
  // body of its own may bend or hinge as a whole, which only the iteration finds.
  const bool is_plane = system_->structure().exterior && system_->structure().regions.size() == 1;
  if (dense_) dense_->lu.solve_in_place(x);
  std::vector<Layers> responses;
  for (int k = 0; k < x.cols(); ++k) {
    Eigen::VectorXd own = x.col(k);
    if (fast_) {
      own = is_plane || fast_->has_stalled ? fast_->preconditioner.apply(own)
                                           : fast_->gmres.solve_correction(own);
    }
    responses.push_back(layers_of(*system_, own, system_->expansion * own));
  }
  return responses;
}

}  // namespace kerf::bem
