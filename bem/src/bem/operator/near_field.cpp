#include "bem/operator/near_field.hpp"

#include <algorithm>

#include "bem/base/parallel.hpp"
#include "bem/operator/element_columns.hpp"

namespace kerf::bem {
namespace {

std::vector<int> unknowns_of(const System& system, const Discretisation& mesh, int element) {
  std::vector<int> unknowns;
  const int count = mesh.panel_of(element).order() * system.n_components;
  for (const Layer layer : system.layers[element]) {
    const int* starts = system.expansion.outerIndexPtr() +
                        system.density_index(layer, mesh.elements[element].first_node, 0);
    const int* columns = system.expansion.innerIndexPtr();
    unknowns.insert(unknowns.end(), columns + starts[0], columns + starts[count]);
  }
  std::ranges::sort(unknowns);
  unknowns.erase(std::ranges::unique(unknowns).begin(), unknowns.end());
  return unknowns;
}

}  // namespace

NearField::NearField(const Model& model, const Discretisation& mesh, const System& system,
                     std::vector<std::vector<int>> reach, double accuracy)
    : mesh_(&mesh),
      n_components_(system.n_components),
      reach_(std::move(reach)),
      blocks_(reach_.size()),
      right_side_(Eigen::VectorXd::Zero(system.size())) {
  Eigen::Index n_rows = 0;
  for (int e = 0; e < count_of(blocks_); ++e) {
    blocks_[e].first_row = n_rows;
    for (const int target : reach_[e])
      n_rows += Eigen::Index{n_components_} * mesh.panel_of(target).order();
  }
  products_.setZero(n_rows);
  parallel_for(
      count_of(blocks_), [&] { return PanelIntegrator(accuracy); },
      [&](PanelIntegrator& integrator, int e) { assemble(e, model, system, integrator); });
  add_products(right_side_);
}

void NearField::assemble(int element, const Model& model, const System& system,
                         PanelIntegrator& integrator) {
  Block& block = blocks_[element];
  const Eigen::Index end =
      element + 1 < count_of(blocks_) ? blocks_[element + 1].first_row : products_.size();
  block.unknowns = unknowns_of(system, *mesh_, element);
  block.entries.setZero(end - block.first_row, count_of(block.unknowns));
  Eigen::Index row = 0;
  for (const Equations& equations : group_equations(model, *mesh_, system, reach_[element])) {
    const int n_rows = count_of(equations.targets) * n_components_;
    const auto column_of = [&](int unknown) {
      return &block.entries(
          row, std::ranges::lower_bound(block.unknowns, unknown) - block.unknowns.begin());
    };
    integrator.prepare(model, *mesh_, element, equations.targets, equations.quantity);
    add_columns(system, *mesh_, element, integrator, n_rows, column_of,
                &products_[block.first_row + row]);
    row += n_rows;
  }
}

void NearField::add_products(Eigen::VectorXd& y) const {
  Eigen::Index row = 0;
  for (const std::vector<int>& targets : reach_) {
    for (const int target : targets) {
      const int count = mesh_->panel_of(target).order() * n_components_;
      y.segment(Eigen::Index{n_components_} * mesh_->elements[target].first_node, count) +=
          products_.segment(row, count);
      row += count;
    }
  }
}

void NearField::add_product(const Eigen::VectorXd& x, Eigen::VectorXd& y) {
  parallel_chunks(count_of(blocks_), 32, [&](int e) {
    const Block& block = blocks_[e];
    products_.segment(block.first_row, block.entries.rows()).noalias() =
        block.entries * Eigen::VectorXd(x(block.unknowns));
  });
  add_products(y);
}

}  // namespace kerf::bem
