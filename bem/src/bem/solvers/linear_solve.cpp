#include "bem/solvers/linear_solve.hpp"

#include <algorithm>

#include "bem/base/parallel.hpp"
#include "bem/operator/dense_assembly.hpp"
#include "bem/operator/fast_operator.hpp"
#include "bem/solvers/gmres.hpp"
#include "bem/solvers/preconditioner.hpp"

namespace kerf::bem {
namespace {

/// Compares rough costs, in seconds on one core. Only their ratio matters.
bool is_fast_cheaper(const Densities& densities, int size) {
  const auto dense_cost = [](double n) { return n * n * (4e-9 + 1.5e-11 * n); };
  const Model& model = *densities.model;
  std::vector<double> sizes(model.curves.size());
  for (int e = 0; e < count_of(densities.mesh.elements); ++e) {
    sizes[model.curves[densities.face_of(e).curve].component] +=
        densities.mesh.panel_of(e).order() * model.n_components();
  }
  const double limit = block_limit(size);
  const double whole_limit = whole_block_limit(size);
  const double per_unknown = 3e-7 * std::pow(std::log10(densities.accuracy), 2);
  double cost = 0;
  for (const double n : sizes) {
    cost += n <= whole_limit ? dense_cost(n) + per_unknown * n
                             : 2 * n / limit * dense_cost(limit) + 2 * per_unknown * n;
  }
  return cost < dense_cost(size);
}

bool are_equal(const SparseRows& a, const SparseRows& b) {
  return a.rows() == b.rows() && a.cols() == b.cols() && SparseRows(a - b).coeffs().isZero(0);
}

Layers layers_of(const Model& model, const System& system, const Eigen::VectorXd& unknowns) {
  const Eigen::VectorXd nodal = system.expansion * unknowns + system.data;
  Layers layers{system.layer_of(nodal, Layer::jump), system.layer_of(nodal, Layer::force)};
  for (int r = 0; r < count_of(model.regions); ++r) {
    const int index = system.constant_index(r, 0);
    layers.constants.emplace_back(unknowns[index],
                                  system.n_components == 2 ? unknowns[index + 1] : 0);
    RigidMode& motion = layers.motions.emplace_back(RigidMode{0, 0, model.regions[r].center});
    int unknown = system.first_motion[r];
    for (const RigidMode& mode : model.regions[r].own_modes) {
      const double amount = unknowns[unknown++] / model.least_stiffness;
      motion.translation += amount * mode.translation;
      motion.rotation += amount * mode.rotation;
    }
  }
  return layers;
}

/// Fills in the densities. `solve_roughly` gives the size of the solution for another right side.
template <class Solve>
void finish(const System& system, const SolverSettings& settings, const Eigen::VectorXd& unknowns,
            const Solve& solve_roughly, Densities& densities) {
  static_cast<Layers&>(densities) = layers_of(*densities.model, system, unknowns);
  densities.n_unknowns = system.size();
  densities.globals.assign(unknowns.begin() + system.constant_index(0, 0), unknowns.end());
  if (!settings.disturbances) return;
  const auto solve_disturbed = [&](const Residual& residual) -> std::optional<Layers> {
    if (residual.empty()) return std::nullopt;
    Eigen::VectorXd right_side = Eigen::VectorXd::Zero(system.size());
    for (int i = 0; i < count_of(residual) * system.n_components; ++i) {
      right_side[i] = dot(residual[i / system.n_components], axis(i % system.n_components));
    }
    return layers_of(*densities.model, system, unknowns + solve_roughly(right_side));
  };
  densities.disturbed = settings.disturbances(densities).map(solve_disturbed);
}

void solve_dense(const System& system, const SolverSettings& settings, const Densities* earlier,
                 Densities& densities) {
  const Model& model = *densities.model;
  densities.method = Method::dense;
  densities.solver_error = 0;
  const auto solve_with = [&](const DenseLu& lu, const Eigen::VectorXd& right_side) {
    const auto solve = [&](const Eigen::VectorXd& b) { return lu.solve(b); };
    finish(system, settings, solve(right_side), solve, densities);
  };
  if (earlier != nullptr && earlier->factors && settings.has_earlier_mesh &&
      are_equal(earlier->factors->expansion, system.expansion) &&
      are_equal(earlier->factors->local, system.local)) {
    densities.factors = earlier->factors;
    solve_with(densities.factors->lu,
               assemble_right_side(model, densities.mesh, system, densities.accuracy));
    return;
  }
  DenseSystem dense = assemble_dense(model, densities.mesh, system, densities.accuracy);
  DenseLu lu(std::move(dense.matrix));
  ++densities.n_factorisations;
  solve_with(lu, dense.right_side);
  if (settings.keeps_factors) {
    densities.factors =
        std::make_shared<Factors>(Factors{std::move(lu), system.expansion, system.local});
  }
}

/// The unknowns that come closest to an earlier solution.
Eigen::VectorXd guess_from(const Densities& earlier, const System& system,
                           const Discretisation& mesh) {
  const Model& model = *earlier.model;
  Eigen::VectorXd x = Eigen::VectorXd::Zero(system.size());
  const int n_globals = count_of(earlier.globals);
  x.tail(n_globals) = Eigen::Map<const Eigen::VectorXd>(earlier.globals.data(), n_globals);
  Eigen::VectorXd misfit = -(system.expansion * x + system.data);
  for (const Element& element : mesh.elements) {
    const Panel& panel = mesh.panels[element.panel];
    for (int j = 0; j < panel.order(); ++j) {
      const double s = panel.basis().node(j);
      const auto [old, t] = earlier.mesh.find(element.face, panel.span().mark(s));
      for (const Layer layer : {Layer::force, Layer::jump}) {
        const double weight =
            model.faces[element.face].carries(layer) ? panel.basis().weight(s) : 1;
        const Complex density = earlier.at(old, layer, t) / weight;
        for (int c = 0; c < system.n_components; ++c) {
          misfit[system.density_index(layer, element.first_node + j, c)] += dot(density, axis(c));
        }
      }
    }
  }
  // The columns of nodal unknowns are orthogonal, so least squares treats each alone.
  const Eigen::VectorXd sums = system.expansion.transpose() * misfit;
  const Eigen::VectorXd norms =
      system.expansion.cwiseAbs2().transpose() * Eigen::VectorXd::Ones(misfit.size());
  const int n_nodal = system.size() - n_globals;
  x.head(n_nodal) = sums.head(n_nodal).cwiseQuotient(norms.head(n_nodal));
  if (!x.allFinite()) x.setZero();
  return x;
}

bool has_stalled(const Densities& densities, const SolverSettings& settings) {
  return !(densities.solver_error <= std::max(100 * settings.tolerance, 1e-11));
}

void solve_fast(const System& system, const SolverSettings& settings, const Densities* earlier,
                Densities& densities) {
  const Model& model = *densities.model;
  const Discretisation& mesh = densities.mesh;
  const bool is_similar = earlier != nullptr && earlier->model == &model;
  Eigen::VectorXd guess =
      is_similar ? guess_from(*earlier, system, mesh) : Eigen::VectorXd::Zero(system.size());
  FastOperator matrix(model, mesh, system, densities.accuracy);
  Preconditioner preconditioner(model, mesh, system,
                                make_blocks(model, mesh, system, matrix.neighbours()),
                                densities.accuracy);
  const Iterated solved = solve_gmres(matrix, preconditioner, matrix.right_side(), std::move(guess),
                                      settings.tolerance, is_similar ? earlier->n_iterations : 0);
  densities.method = Method::fast;
  densities.n_iterations += solved.n_iterations;
  densities.solver_error = solved.error;
  // An unbounded plane holds each of its curves in place, so the blocks have all the weak modes. A
  // body of its own may bend or hinge as a whole, which only the iteration finds.
  const bool is_plane = model.remote && model.regions.size() == 1;
  const auto solve_roughly = [&](const Eigen::VectorXd& b) {
    constexpr double two_digits = 0.01;
    if (is_plane || has_stalled(densities, settings)) return preconditioner.apply(b);
    return solve_gmres(matrix, preconditioner, b, Eigen::VectorXd::Zero(b.size()), two_digits,
                       solved.n_iterations)
        .x;
  };
  finish(system, settings, solved.x, solve_roughly, densities);
}

}  // namespace

void solve_system(const System& system, const SolverSettings& settings, const Densities* earlier,
                  Densities& densities) {
  // Waking a second thread costs more than it saves on a small system.
  const ThreadLimit limit(system.size() < 500 ? 1 : 0);
  const bool is_free = settings.method == Method::automatic;
  const bool may_be_dense = is_free && system.size() <= usual_dense_size &&
                            (system.size() < 2000 || system.size() <= max_dense_size());
  const bool is_dense =
      settings.method == Method::dense ||
      (may_be_dense && ((settings.keeps_factors && system.size() < usual_dense_size / 2) ||
                        !is_fast_cheaper(densities, system.size())));
  if (!is_dense) solve_fast(system, settings, earlier, densities);
  if (is_dense || (may_be_dense && has_stalled(densities, settings)))
    solve_dense(system, settings, earlier, densities);
}

}  // namespace kerf::bem
