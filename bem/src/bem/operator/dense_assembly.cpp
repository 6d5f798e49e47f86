#include "bem/operator/dense_assembly.hpp"

#include <algorithm>

#include "bem/base/memory.hpp"
#include "bem/base/parallel.hpp"
#include "bem/operator/element_columns.hpp"

namespace kerf::bem {
namespace {

/// Consecutive nodes of one region with one kind of equation.
struct Rows {
  int region;
  Quantity quantity;
  int first_node;
  int n_nodes;
};

std::vector<Rows> split_rows(const Discretisation& mesh, int n_threads) {
  std::vector<Rows> runs;
  for (const Element& element : mesh.elements) {
    const Face& face = mesh.structure->faces[element.face];
    if (runs.empty() || runs.back().region != face.region ||
        runs.back().quantity != face.equation()) {
      runs.push_back({face.region, face.equation(), element.first_node, 0});
    }
    runs.back().n_nodes += mesh.panels[element.panel].order();
  }
  // Few enough for a panel's block to stay in the cache, and an even share for each thread.
  std::vector<Rows> batches;
  for (const Rows& run : runs) {
    const int n = std::min(n_threads * (1 + run.n_nodes / (512 * n_threads)), 1 + run.n_nodes / 32);
    for (int k = 0; k < n; ++k) {
      const int first = k * run.n_nodes / n;
      batches.push_back(
          {run.region, run.quantity, run.first_node + first, (k + 1) * run.n_nodes / n - first});
    }
  }
  return batches;
}

/// Adds K's share to the right sides. If there is a matrix, sets the nodes' rows to K's share.
void add_integrals(const System& system, const RightSides& sides, double accuracy,
                   InstructionSet instructions, Eigen::MatrixXd* matrix,
                   Eigen::MatrixXd& right_sides) {
  const Structure& structure = system.structure();
  const Discretisation& mesh = *system.mesh;
  const int n_threads = omp_get_max_threads();
  const std::vector<Rows> batches = split_rows(mesh, n_threads);
  const auto add_rows = [&](PanelIntegrator& integrator, int b) {
    const Rows& rows = batches[b];
    const auto targets = std::span(system.targets).subspan(rows.first_node, rows.n_nodes);
    const IndexRange equations = system.unknowns.of_nodes(rows.first_node, rows.n_nodes);
    // Clearing a column only as it is needed saves a pass through memory.
    std::vector<bool> is_cleared(system.size());
    const auto column_of = [&](int unknown) -> double* {
      if (matrix == nullptr) return nullptr;
      double* column = &(*matrix)(equations.first, unknown);
      if (!is_cleared[unknown]) std::fill_n(column, equations.count, 0.0);
      is_cleared[unknown] = true;
      return column;
    };
    const int first = mesh.first_element[structure.first_face(rows.region)];
    const int count = mesh.first_element[structure.first_face(rows.region + 1)] - first;
    // Threads start at different columns, so that they do not wait for the same fresh pages.
    const int start = b % n_threads * count / n_threads;
    for (int k = 0; k < count; ++k) {
      const int e = first + (start + k) % count;
      if (matrix == nullptr && !sides.has_data(system, e)) continue;
      integrator.prepare(mesh, e, targets, rows.quantity);
      add_columns(system, e, integrator, equations.count, column_of, sides,
                  {right_sides.data() + equations.first, right_sides.rows()});
    }
    for (int unknown = 0; unknown < system.size(); ++unknown) column_of(unknown);
  };
  parallel_for(
      count_of(batches), [&] { return PanelIntegrator(accuracy, instructions); }, add_rows);
}

/// For each unknown, its place in a list, or -1.
std::vector<int> places_in(std::span<const int> list, int size) {
  std::vector<int> places(size, -1);
  for (int k = 0; k < count_of(list); ++k) places[list[k]] = k;
  return places;
}

/// The elements whose layers depend on an unknown that has a place.
std::vector<int> sources_of(const System& system, const std::vector<int>& places) {
  std::vector<int> sources;
  const SparseRows& expansion = system.expansion;
  for (int e = 0; e < count_of(system.mesh->elements); ++e) {
    const auto has_place = [&](Layer layer) {
      const auto [first, count] = system.unknowns.densities_of(layer, e);
      return system.mesh->face_of(e).carries(layer) &&
             std::any_of(expansion.innerIndexPtr() + expansion.outerIndexPtr()[first],
                         expansion.innerIndexPtr() + expansion.outerIndexPtr()[first + count],
                         [&](int unknown) { return places[unknown] >= 0; });
    };
    if (has_place(Layer::force) || has_place(Layer::jump)) sources.push_back(e);
  }
  return sources;
}

/// Adds the share of L, G and the patches to a part of the matrix.
void add_local_terms(const System& system, std::span<const int> rows,
                     const std::vector<int>& column_places, Eigen::MatrixXd& part) {
  for (int i = 0; i < count_of(rows); ++i) {
    for (SparseRows::InnerIterator entry(system.local, rows[i]); entry; ++entry) {
      if (const int j = column_places[entry.index()]; j >= 0) part(i, j) += entry.value();
    }
  }
  const std::vector<int> row_places = places_in(rows, system.size());
  for (const Patch& patch : system.patches) {
    for (int j = 0; j < count_of(patch.columns); ++j) {
      const int column = column_places[patch.columns[j]];
      for (int i = 0; column >= 0 && i < count_of(patch.rows); ++i) {
        if (const int row = row_places[patch.rows[i]]; row >= 0)
          part(row, column) += patch.entries(i, j);
      }
    }
  }
}

}  // namespace

DenseSystem assemble_dense(const System& system, const RightSides& sides, double accuracy,
                           InstructionSet instructions) {
  const int size = system.size();
  DenseSystem dense{Eigen::MatrixXd(size, size), sides.local};
  ask_for_huge_pages(dense.matrix.data(), dense.matrix.size() * sizeof(double));
  add_integrals(system, sides, accuracy, instructions, &dense.matrix, dense.right_sides);
  dense.matrix.bottomRows(system.unknowns.globals().count).setZero();
  parallel_chunks(size, 256, [&](int i) {
    for (SparseRows::InnerIterator entry(system.local, i); entry; ++entry) {
      dense.matrix(i, entry.index()) += entry.value();
    }
  });
  for (const Patch& patch : system.patches)
    dense.matrix(patch.rows, patch.columns) += patch.entries;
  return dense;
}

Eigen::MatrixXd assemble_part(const System& system, std::span<const int> rows,
                              std::span<const int> columns, double accuracy) {
  const Discretisation& mesh = *system.mesh;
  const int n_components = system.unknowns.n_components();
  Eigen::MatrixXd part = Eigen::MatrixXd::Zero(count_of(rows), count_of(columns));
  const std::vector<int> places = places_in(columns, system.size());
  const std::vector<int> sources = sources_of(system, places);
  const std::vector<Rows> batches = split_rows(mesh, omp_get_max_threads());
  const auto add_rows = [&](PanelIntegrator& integrator, int b) {
    const IndexRange range = system.unknowns.of_nodes(batches[b].first_node, batches[b].n_nodes);
    const auto first = std::ranges::lower_bound(rows, range.first) - rows.begin();
    const auto last = std::ranges::lower_bound(rows, range.first + range.count) - rows.begin();
    if (first == last) return;
    std::vector<Target> targets;
    for (auto i = first; i < last; i += n_components)
      targets.push_back(system.targets[rows[i] / n_components]);
    const auto column_of = [&](int unknown) {
      return places[unknown] < 0 ? nullptr : &part(first, places[unknown]);
    };
    for (const int e : sources) {
      if (mesh.face_of(e).region != batches[b].region) continue;
      integrator.prepare(mesh, e, targets, batches[b].quantity);
      add_columns(system, e, integrator, count_of(targets) * n_components, column_of, {}, {});
    }
  };
  parallel_for(
      count_of(batches), [&] { return PanelIntegrator(accuracy); }, add_rows);
  add_local_terms(system, rows, places, part);
  return part;
}

Eigen::MatrixXd assemble_right_sides(const System& system, const RightSides& sides,
                                     double accuracy) {
  Eigen::MatrixXd right_sides = sides.local;
  add_integrals(system, sides, accuracy, widest_instructions(), nullptr, right_sides);
  return right_sides;
}

}  // namespace kerf::bem
