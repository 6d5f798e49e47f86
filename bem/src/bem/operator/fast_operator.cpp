#include "bem/operator/fast_operator.hpp"

#include <algorithm>

#include "bem/base/parallel.hpp"

namespace kerf::bem {
namespace {

FarField far_field_of(const Discretisation& mesh, double accuracy) {
  const ElementItems all = element_items(mesh, 0, count_of(mesh.elements));
  return {mesh, all, ClusterTree(all.items, FarField::leaf_weight, all.shapes), accuracy};
}

std::vector<std::vector<int>> reach_of(const FarField& far, int n_elements) {
  std::vector<std::vector<int>> reach(n_elements);
  for (const int leaf : far.leaves()) {
    const std::span<const int> targets = far.targets().items_of(leaf);
    for (const int source : far.near(leaf)) {
      reach[source].insert(reach[source].end(), targets.begin(), targets.end());
    }
  }
  for (std::vector<int>& targets : reach) std::ranges::sort(targets);
  return reach;
}

}  // namespace

FastOperator::FastOperator(const System& system, const RightSides& sides, double accuracy)
    : system_(&system),
      far_(far_field_of(*system.mesh, accuracy)),
      near_(system, sides, reach_of(far_, count_of(system.mesh->elements)), accuracy) {}

Eigen::VectorXd FastOperator::far_product(const double* densities, Detail detail) {
  const Discretisation& mesh = *system_->mesh;
  const UnknownMap& unknowns = system_->unknowns;
  Eigen::VectorXd y = Eigen::VectorXd::Zero(unknowns.size());
  far_.spread(unknowns.layer_of(densities, Layer::jump), unknowns.layer_of(densities, Layer::force),
              detail);
  std::vector<Complex> fields(mesh.n_nodes());
  parallel_chunks(count_of(far_.leaves()), 32, [&](int k) {
    const int leaf = far_.leaves()[k];
    for (const int e : far_.targets().items_of(leaf)) {
      const int first = mesh.elements[e].first_node;
      const int n = mesh.panel_of(e).order();
      far_.evaluate(leaf, mesh.face_of(e).equation(), std::span(system_->targets).subspan(first, n),
                    std::span(fields).subspan(first, n));
    }
  });
  for (int i = 0; i < count_of(fields); ++i) unknowns.add(&y[unknowns.nodal(i, 0)], fields[i]);
  return y;
}

Eigen::VectorXd FastOperator::product(const Eigen::VectorXd& x, Detail detail) {
  const Eigen::VectorXd densities = system_->expansion * x;
  Eigen::VectorXd y = far_product(densities.data(), detail) + system_->local * x;
  near_.add_product(x, y);
  return y;
}

Eigen::VectorXd FastOperator::right_side(const RightSides& sides, int k) {
  Eigen::VectorXd sum = sides.local.col(k) + near_.right_sides().col(k);
  for (int e = 0; e < count_of(system_->mesh->elements); ++e) {
    if (sides.has_data(*system_, e))
      return sum - far_product(sides.data.col(k).data(), Detail::full);
  }
  return sum;
}

}  // namespace kerf::bem
