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

/// For each block, the patches that enter its equations.
std::vector<std::vector<int>> patches_by_block(const System& system,
                                               const std::vector<Block>& blocks) {
  std::vector<std::vector<int>> by_block(blocks.size());
  if (system.patches.empty()) return by_block;
  std::vector<std::vector<int>> by_row(system.size());
  for (int b = 0; b < count_of(blocks); ++b) {
    for (const int unknown : blocks[b].unknowns) by_row[unknown].push_back(b);
  }
  for (int p = 0; p < count_of(system.patches); ++p) {
    for (const int row : system.patches[p].rows) {
      for (const int b : by_row[row]) {
        if (by_block[b].empty() || by_block[b].back() != p) by_block[b].push_back(p);
      }
    }
  }
  return by_block;
}

void add_patch(const Patch& patch, const std::vector<int>& places, Eigen::MatrixXd& matrix) {
  for (int j = 0; j < count_of(patch.columns); ++j) {
    const int column = places[patch.columns[j]];
    for (int i = 0; column >= 0 && i < count_of(patch.rows); ++i) {
      if (const int row = places[patch.rows[i]]; row >= 0)
        matrix(row, column) += patch.entries(i, j);
    }
  }
}

Eigen::MatrixXd assemble_block(const System& system, const Block& block,
                               const std::vector<int>& patches, Workspace& work) {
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
  for (const int p : patches) add_patch(system.patches[p], work.places, matrix);
  for (const int unknown : block.unknowns) work.places[unknown] = -1;
  return matrix;
}

}  // namespace

Preconditioner::Preconditioner(const System& system, std::vector<Block> blocks, double accuracy)
    : blocks_(std::move(blocks)), factors_(blocks_.size()) {
  const std::vector<std::vector<int>> patches = patches_by_block(system, blocks_);
  parallel_for(
      count_of(blocks_),
      [&] {
        return Workspace{PanelIntegrator(accuracy), std::vector<int>(system.size(), -1)};
      },
      [&](Workspace& work, int b) {
        factors_[b] = DenseLu(assemble_block(system, blocks_[b], patches[b], work));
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
