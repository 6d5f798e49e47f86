#include "bem/solvers/preconditioner.hpp"

#include "bem/base/parallel.hpp"
#include "bem/operator/element_columns.hpp"

namespace kerf::bem {
namespace {

struct Workspace {
  PanelIntegrator integrator;
  /// The place of each unknown in the block at hand, or -1.
  std::vector<int> places;
};

Eigen::MatrixXd assemble_block(const System& system, const Block& block, Workspace& work) {
  const int size = count_of(block.unknowns);
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(size, size);
  for (int k = 0; k < size; ++k) work.places[block.unknowns[k]] = k;
  int row = 0;
  for (const Equations& equations : group_equations(system, block.elements)) {
    const int n_rows = count_of(equations.targets) * system.unknowns.n_components();
    const auto column_of = [&](int unknown) {
      return work.places[unknown] < 0 ? nullptr : &matrix(row, work.places[unknown]);
    };
    for (const int e : block.elements) {
      if (system.mesh->face_of(e).region != equations.region) continue;
      work.integrator.prepare(*system.mesh, e, equations.targets, equations.quantity);
      add_columns(system, e, work.integrator, n_rows, column_of, {}, {});
    }
    row += n_rows;
  }
  for (int k = 0; k < size; ++k) {
    for (SparseRows::InnerIterator entry(system.local, block.unknowns[k]); entry; ++entry) {
      if (const int place = work.places[entry.index()]; place >= 0)
        matrix(k, place) += entry.value();
    }
  }
  for (const int unknown : block.unknowns) work.places[unknown] = -1;
  return matrix;
}

}  // namespace

Preconditioner::Preconditioner(const System& system, std::vector<Block> blocks, double accuracy)
    : blocks_(std::move(blocks)), factors_(blocks_.size()) {
  parallel_for(
      count_of(blocks_),
      [&] {
        return Workspace{PanelIntegrator(accuracy), std::vector<int>(system.size(), -1)};
      },
      [&](Workspace& work, int b) {
        factors_[b] = DenseLu(assemble_block(system, blocks_[b], work));
        // An outline that only a hole holds in place is free to move when it stands alone.
        if (blocks_.size() > 1) factors_[b].raise_small_pivots(1e-7);
      });
}

Eigen::VectorXd Preconditioner::apply(const Eigen::VectorXd& x) {
  Eigen::VectorXd y(x.size());
  const int n_blocks = count_of(blocks_);
  parallel_chunks(n_blocks, 1 + n_blocks / 256, [&](int b) {
    const Block& block = blocks_[b];
    Eigen::VectorXd solved = x(block.unknowns);
    factors_[b].solve_in_place(solved);
    for (const int k : block.owned) y[block.unknowns[k]] = solved[k];
  });
  return y;
}

}  // namespace kerf::bem
