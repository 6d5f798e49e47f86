#include "bem/solvers/guess.hpp"

#include "bem/base/assertion.hpp"

namespace kerf::bem {

Eigen::VectorXd guess_from(const Densities& earlier, const System& system,
                           const Eigen::VectorXd& data) {
  KERF_ASSERT(earlier.mesh->structure == system.mesh->structure);
  const Discretisation& mesh = *system.mesh;
  const UnknownMap& unknowns = system.unknowns;
  const auto [n_nodal, n_globals] = unknowns.globals();
  Eigen::VectorXd x = Eigen::VectorXd::Zero(system.size());
  x.tail(n_globals) = Eigen::Map<const Eigen::VectorXd>(earlier.globals.data(), n_globals);
  Eigen::VectorXd misfit = -(system.expansion * x + data);
  for (int e = 0; e < count_of(mesh.elements); ++e) {
    const Element& element = mesh.elements[e];
    const Panel& panel = mesh.panel_of(e);
    const int middle = earlier.mesh->find(element.face, panel.span().mark(0)).first;
    const bool is_kept =
        earlier.mesh->ids[earlier.mesh->elements[middle].panel] == mesh.ids[element.panel];
    const auto density = [&](Layer layer, int j) {
      if (is_kept) return earlier.on(middle, layer)[j];
      const double s = panel.basis().node(j);
      const auto [old, t] = earlier.mesh->find(element.face, panel.span().mark(s));
      return earlier.at(old, layer, t) /
             (mesh.face_of(e).carries(layer) ? panel.basis().weight(s) : 1);
    };
    for (const Layer layer : {Layer::force, Layer::jump}) {
      for (int j = 0; j < panel.order(); ++j) {
        unknowns.add(&misfit[unknowns.density(layer, element.first_node + j, 0)],
                     density(layer, j));
      }
    }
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
