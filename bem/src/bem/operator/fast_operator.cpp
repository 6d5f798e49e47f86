#include "bem/operator/fast_operator.hpp"

#include <algorithm>

#include "bem/base/parallel.hpp"

namespace kerf::bem {
namespace {

FarField far_field_of(const Model& model, const Discretisation& mesh, double accuracy) {
  const ElementItems all = element_items(model, mesh, 0, count_of(mesh.elements));
  return {model, mesh, all, ClusterTree(all.items, FarField::leaf_weight), accuracy};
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

FastOperator::FastOperator(const Model& model, const Discretisation& mesh, const System& system,
                           double accuracy)
    : model_(&model),
      mesh_(&mesh),
      system_(&system),
      far_(far_field_of(model, mesh, accuracy)),
      near_(model, mesh, system, reach_of(far_, count_of(mesh.elements)), accuracy) {}

Eigen::VectorXd FastOperator::far_product(const Eigen::VectorXd& densities) {
  const System& system = *system_;
  Eigen::VectorXd y = Eigen::VectorXd::Zero(system.size());
  far_.spread(system.layer_of(densities, Layer::jump), system.layer_of(densities, Layer::force));
  parallel_chunks(count_of(far_.leaves()), 32, [&](int k) {
    const int leaf = far_.leaves()[k];
    for (const int e : far_.targets().items_of(leaf)) {
      const Element& element = mesh_->elements[e];
      const Quantity quantity = model_->faces[element.face].equation();
      for (int i = element.first_node; i < element.first_node + mesh_->panel_of(e).order(); ++i) {
        const Complex field = far_.at(leaf, system.targets[i], quantity);
        for (int c = 0; c < system.n_components; ++c)
          y[i * system.n_components + c] = dot(field, axis(c));
      }
    }
  });
  return y;
}

Eigen::VectorXd FastOperator::apply(const Eigen::VectorXd& x) {
  Eigen::VectorXd y = far_product(system_->expansion * x) + system_->local * x;
  near_.add_product(x, y);
  return y;
}

Eigen::VectorXd FastOperator::right_side() {
  Eigen::VectorXd sum = system_->right_side + near_.right_side();
  for (int e = 0; e < count_of(mesh_->elements); ++e) {
    if (system_->has_data(*mesh_, e)) return sum - far_product(system_->data);
  }
  return sum;
}

}  // namespace kerf::bem
