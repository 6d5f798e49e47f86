#include "bem/solvers/block_entries.hpp"

#include <algorithm>

#include "bem/operator/far_field.hpp"

namespace kerf::bem {
namespace {

constexpr int n_parts = std::tuple_size_v<Coefficient>;
/// The density of one node is not smooth, so its far field takes more nodes than the panel has.
constexpr int extra_nodes = 6;

void mark(std::span<const int> unknowns, std::vector<int>& places) {
  for (int k = 0; k < count_of(unknowns); ++k) places[unknowns[k]] = k;
}

void unmark(std::span<const int> unknowns, std::vector<int>& places) {
  for (const int unknown : unknowns) places[unknown] = -1;
}

/// Gives the rows of each term of a series their size at the edge of the near zone.
void scale_terms(Eigen::MatrixXd& series) {
  double size = 1;
  for (int row = 0; row < series.rows(); row += n_parts, size /= BlockTree::near_radii)
    series.middleRows(row, n_parts) *= size;
}

}  // namespace

BlockEntries::BlockEntries(const BlockTree& tree, const NearField& near, double accuracy)
    : tree_(&tree),
      system_(&tree.system()),
      near_(&near),
      integrator_(accuracy),
      row_places_(tree.n_unknowns(), -1),
      column_places_(row_places_) {}

template <class Visit>
void BlockEntries::for_each_link(int element, const Visit& visit) const {
  for (const Layer layer : {Layer::force, Layer::jump}) {
    if (!system_->mesh->face_of(element).carries(layer)) continue;
    const auto [first, count] = system_->unknowns.densities_of(layer, element);
    for (int j = 0; j < count; ++j) {
      for (SparseRows::InnerIterator entry(system_->expansion, first + j); entry; ++entry) {
        const int column = column_places_[tree_->standing_for(entry.index(), element)];
        if (column >= 0) visit(layer, j, column, entry.value());
      }
    }
  }
}

Eigen::MatrixXd BlockEntries::between(std::span<const int> rows, std::span<const int> columns) {
  Eigen::MatrixXd out = Eigen::MatrixXd::Zero(count_of(rows), count_of(columns));
  mark(rows, row_places_);
  mark(columns, column_places_);
  std::vector<int> nodes;
  for (const int row : rows) {
    if (row < system_->unknowns.globals().first)
      nodes.push_back(row / system_->unknowns.n_components());
  }
  std::ranges::sort(nodes);
  nodes.erase(std::ranges::unique(nodes).begin(), nodes.end());
  for (const int e : tree_->elements_of(columns)) add_element(e, nodes, out);
  add_sparse(rows, columns, out);
  for (const int p : tree_->patches_of(columns)) add_patch(system_->patches[p], out);
  unmark(rows, row_places_);
  unmark(columns, column_places_);
  return out;
}

void BlockEntries::add_element(int element, std::span<const int> nodes, Eigen::MatrixXd& out) {
  const Discretisation& mesh = *system_->mesh;
  const UnknownMap& unknowns = system_->unknowns;
  const std::vector<int>& reach = near_->reach()[element];
  const auto add_moves = [&](int node, int from, std::vector<Move>& moves) {
    for (int c = 0; c < unknowns.n_components(); ++c) {
      if (const int to = row_places_[unknowns.nodal(node, c)]; to >= 0)
        moves.push_back({from + c, to});
    }
  };
  copied_.clear();
  auto next = reach.begin();
  int first_row = 0;
  Quantity quantity = Quantity::value;
  for (const int node : nodes) {
    const int target = tree_->element_of_node(node);
    const Face& face = mesh.face_of(target);
    if (face.region != mesh.face_of(element).region) continue;
    for (; next != reach.end() && *next < target; ++next)
      first_row += unknowns.of_element(*next).count;
    if (next != reach.end() && *next == target) {
      add_moves(node, first_row + unknowns.nodal(node - mesh.elements[target].first_node, 0),
                copied_);
      continue;
    }
    if (face.equation() != quantity)
      add_integrals(element, std::exchange(quantity, face.equation()), out);
    add_moves(node, unknowns.nodal(count_of(targets_), 0), integrated_);
    targets_.push_back(system_->targets[node]);
  }
  add_integrals(element, quantity, out);

  const NearField::Columns& stored = near_->columns(element);
  for (int j = 0; j < count_of(stored.unknowns); ++j) {
    const int column = column_places_[tree_->standing_for(stored.unknowns[j], element)];
    if (column < 0) continue;
    for (const auto [from, to] : copied_) out(to, column) += stored.entries(from, j);
  }
}

void BlockEntries::add_integrals(int element, Quantity quantity, Eigen::MatrixXd& out) {
  std::optional<Layer> integrated;
  Influence influence{};
  const auto add_link = [&](Layer layer, int j, int column, double factor) {
    if (!integrated) integrator_.prepare(*system_->mesh, element, targets_, quantity);
    if (std::exchange(integrated, layer) != layer) influence = integrator_.influence(layer);
    for (const auto [from, to] : integrated_) out(to, column) += factor * influence.column(j)[from];
  };
  if (!targets_.empty()) for_each_link(element, add_link);
  targets_.clear();
  integrated_.clear();
}

void BlockEntries::add_sparse(std::span<const int> rows, std::span<const int> columns,
                              Eigen::MatrixXd& out) const {
  const SparseRows& sparse = tree_->sparse();
  for (int i = 0; i < count_of(rows); ++i) {
    const auto add = [&](int unknown, double value) {
      if (column_places_[unknown] >= 0) out(i, column_places_[unknown]) += value;
    };
    if (rows[i] >= system_->size()) {
      add(rows[i], 1);
      add(tree_->original(rows[i]), -1);
    } else if (rows[i] >= system_->unknowns.globals().first) {
      // Such a row may be as long as the system.
      for (const int unknown : columns) {
        if (unknown < system_->size()) add(unknown, sparse.coeff(rows[i], unknown));
      }
    } else {
      for (SparseRows::InnerIterator entry(sparse, rows[i]); entry; ++entry)
        add(entry.index(), entry.value());
    }
  }
}

void BlockEntries::add_patch(const Patch& patch, Eigen::MatrixXd& out) {
  const int n_nodal = system_->unknowns.globals().first;
  copied_.clear();
  for (int i = 0; i < count_of(patch.rows); ++i) {
    if (patch.rows[i] < n_nodal && row_places_[patch.rows[i]] >= 0)
      copied_.push_back({i, row_places_[patch.rows[i]]});
  }
  for (int j = 0; j < count_of(patch.columns); ++j) {
    const int column = column_places_[patch.columns[j]];
    if (patch.columns[j] >= n_nodal || column < 0) continue;
    for (const auto [from, to] : copied_) out(to, column) += patch.entries(from, j);
  }
}

Eigen::MatrixXd BlockEntries::outgoing(const FarSeries& series, std::span<const int> columns) {
  const Discretisation& mesh = *system_->mesh;
  const Multipole& multipole = system_->structure().regions[series.region].physics->multipole();
  const int n = system_->unknowns.n_components();
  std::vector<Coefficient> terms(columns.size() * series.n_terms);
  mark(columns, column_places_);
  for (const int e : tree_->elements_of(columns)) {
    if (mesh.face_of(e).region != series.region) continue;
    const Source source = source_of(mesh, e);
    const Basis& own = source.panel->basis();
    const int size = std::min(max_rule_size, (own.size() + extra_nodes + 3) / 4 * 4);
    LayerSamples samples = sample_layer(source, size, *series.disc);
    for_each_link(e, [&](Layer layer, int j, int column, double factor) {
      const auto shape = std::span(own.refinement(size)).subspan(j / n * size);
      for (int i = 0; i < size; ++i)
        samples.points[i].strength = factor * shape[i] * samples.weights[i] * axis(j % n);
      multipole.add_sources(
          {series.disc, std::span(terms).subspan(column * series.n_terms, series.n_terms)}, layer,
          samples.points);
    });
  }
  unmark(columns, column_places_);
  Eigen::MatrixXd out(n_parts * series.n_terms, columns.size());
  double* next = out.data();
  for (const Coefficient& term : terms) next = std::ranges::copy(term, next).out;
  scale_terms(out);
  return out;
}

Eigen::MatrixXd BlockEntries::incoming(const FarSeries& series, std::span<const int> rows) const {
  const Multipole& multipole = system_->structure().regions[series.region].physics->multipole();
  const int n = system_->unknowns.n_components();
  Eigen::MatrixXd out = Eigen::MatrixXd::Zero(n_parts * series.n_terms, count_of(rows));
  for (const Quantity quantity : {Quantity::value, Quantity::load}) {
    std::vector<Target> targets;
    std::vector<Move> moves;
    for (int i = 0, last = -1; i < count_of(rows); ++i) {
      if (rows[i] >= system_->unknowns.globals().first) continue;
      const int node = rows[i] / n;
      const Face& face = system_->mesh->face_of(tree_->element_of_node(node));
      if (face.region != series.region || face.equation() != quantity) continue;
      if (std::exchange(last, node) != node) targets.push_back(system_->targets[node]);
      moves.push_back({count_of(targets) - 1, i});
    }
    std::vector<Complex> fields(targets.size());
    for (int k = 0; k < out.rows() && !targets.empty(); ++k) {
      std::vector<Coefficient> terms(k / n_parts + 1);
      terms.back()[k % n_parts] = 1;
      multipole.evaluate({series.disc, terms}, quantity, targets, fields);
      for (const auto [from, to] : moves) out(k, to) = dot(fields[from], axis(rows[to] % n));
    }
  }
  scale_terms(out);
  return out;
}

}  // namespace kerf::bem
