#include "bem/solvers/guess.hpp"

#include "bem/space/transfer.hpp"

namespace kerf::bem {

Eigen::VectorXd guess_from(const Densities& earlier, const System& system,
                           const Eigen::VectorXd& data) {
  const UnknownMap& unknowns = system.unknowns;
  const auto [n_nodal, n_globals] = unknowns.globals();
  Eigen::VectorXd x = Eigen::VectorXd::Zero(system.size());
  if (count_of(earlier.globals) == n_globals)
    x.tail(n_globals) = Eigen::Map<const Eigen::VectorXd>(earlier.globals.data(), n_globals);
  Eigen::VectorXd misfit = -(system.expansion * x + data);
  const Layers layers = transfer(earlier, *system.mesh);
  for (int i = 0; i < system.mesh->n_nodes(); ++i) {
    unknowns.add(&misfit[unknowns.density(Layer::force, i, 0)], layers.loads[i]);
    unknowns.add(&misfit[unknowns.density(Layer::jump, i, 0)], layers.values[i]);
  }
  // The columns of nodal unknowns are orthogonal, so least squares treats each alone.
  const Eigen::VectorXd sums = system.expansion.transpose() * misfit;
  const Eigen::VectorXd norms =
      system.expansion.cwiseAbs2().transpose() * Eigen::VectorXd::Ones(misfit.size());
  x.head(n_nodal) = sums.head(n_nodal).cwiseQuotient(norms.head(n_nodal));
  if (!x.allFinite()) x.setZero();
  return x;
}

}  // namespace kerf::bem
