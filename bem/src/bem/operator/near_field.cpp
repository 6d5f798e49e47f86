#include "bem/operator/near_field.hpp"

#include <algorithm>

#include "bem/base/parallel.hpp"
#include "bem/base/vector_product.hpp"
#include "bem/operator/element_columns.hpp"

namespace kerf::bem {
namespace {

std::vector<int> unknowns_of(const System& system, int element) {
  std::vector<int> unknowns;
  for (const Layer layer : {Layer::force, Layer::jump}) {
    if (!system.mesh->face_of(element).carries(layer)) continue;
    const auto [first, count] = system.unknowns.densities_of(layer, element);
    const int* starts = system.expansion.outerIndexPtr() + first;
    const int* columns = system.expansion.innerIndexPtr();
    unknowns.insert(unknowns.end(), columns + starts[0], columns + starts[count]);
  }
  std::ranges::sort(unknowns);
  unknowns.erase(std::ranges::unique(unknowns).begin(), unknowns.end());
  return unknowns;
}

}  // namespace

NearField::NearField(const System& system, const RightSides& sides,
                     std::vector<std::vector<int>> reach, double accuracy)
    : system_(&system),
      reach_(std::move(reach)),
      blocks_(reach_.size()),
      right_sides_(Eigen::MatrixXd::Zero(system.size(), sides.data.cols())) {
  Eigen::Index n_rows = 0;
  for (int e = 0; e < count_of(blocks_); ++e) {
    blocks_[e].first_row = n_rows;
    for (const int target : reach_[e]) n_rows += system.unknowns.of_element(target).count;
  }
  products_.resize(n_rows);
  for (const Patch& patch : system.patches) patch_products_.emplace_back(patch.rows.size());
  std::vector<Eigen::MatrixXd> shares(blocks_.size());
  parallel_for(
      count_of(blocks_), [&] { return PanelIntegrator(accuracy); },
      [&](PanelIntegrator& integrator, int e) { shares[e] = assemble(e, sides, integrator); });
  for (int e = 0; e < count_of(shares); ++e) {
    for (int k = 0; k < shares[e].cols(); ++k)
      scatter(e, shares[e].col(k).data(), right_sides_.col(k).data());
  }
}

Eigen::MatrixXd NearField::assemble(int element, const RightSides& sides,
                                    PanelIntegrator& integrator) {
  const System& system = *system_;
  Columns& block = blocks_[element];
  const Eigen::Index end =
      element + 1 < count_of(blocks_) ? blocks_[element + 1].first_row : products_.size();
  block.unknowns = unknowns_of(system, element);
  block.entries.setZero(end - block.first_row, count_of(block.unknowns));
  const bool has_data = sides.has_data(system, element);
  Eigen::MatrixXd share =
      Eigen::MatrixXd::Zero(block.entries.rows(), has_data ? sides.data.cols() : 0);
  Eigen::Index row = 0;
  for (const Equations& equations : group_equations(system, reach_[element])) {
    const int n_rows = count_of(equations.targets) * system.unknowns.n_components();
    const auto column_of = [&](int unknown) {
      return &block.entries(
          row, std::ranges::lower_bound(block.unknowns, unknown) - block.unknowns.begin());
    };
    integrator.prepare(*system.mesh, element, equations.targets, equations.quantity);
    add_columns(system, element, integrator, n_rows, column_of, sides,
                {has_data ? &share(row, 0) : nullptr, share.rows()});
    row += n_rows;
  }
  return share;
}

void NearField::scatter(int element, const double* rows, double* equations) const {
  for (const int target : reach_[element]) {
    const auto [first, count] = system_->unknowns.of_element(target);
    for (int i = 0; i < count; ++i) equations[first + i] += rows[i];
    rows += count;
  }
}

void NearField::add_product(const Eigen::VectorXd& x, Eigen::VectorXd& y) {
  parallel_chunks(count_of(blocks_), 32, [&](int e) {
    const Columns& block = blocks_[e];
    set_vector_product(block.entries, x.data(), block.unknowns.data(),
                       products_.data() + block.first_row);
  });
  for (int e = 0; e < count_of(blocks_); ++e)
    scatter(e, products_.data() + blocks_[e].first_row, y.data());

  const std::vector<Patch>& patches = system_->patches;
  parallel_chunks(count_of(patches), 8, [&](int p) {
    set_vector_product(patches[p].entries, x.data(), patches[p].columns.data(),
                       patch_products_[p].data());
  });
  for (int p = 0; p < count_of(patches); ++p) y(patches[p].rows) += patch_products_[p];
}

}  // namespace kerf::bem
