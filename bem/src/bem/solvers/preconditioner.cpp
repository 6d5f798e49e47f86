#include "bem/solvers/preconditioner.hpp"

#include <algorithm>
#include <random>

#include "bem/base/dense_product.hpp"
#include "bem/base/parallel.hpp"
#include "bem/base/vector_product.hpp"
#include "bem/solvers/block_entries.hpp"
#include "bem/solvers/column_choice.hpp"

namespace kerf::bem {
namespace {

/// The entries next to the diagonal are near 1, and the weakest mode of a crack with n nodes has a
/// stiffness of about 1 / n. The skeletons may miss this share of that.
constexpr double skeleton_share = 0.05;
/// Skeletons are large where regions meet, and the equations there have no such weak modes.
constexpr double share_at_interfaces = 0.5;
/// An entry of a patch below this share of the tolerance is ignored in choosing a skeleton.
constexpr double negligible_share = 0.1;
/// The density of a skeleton is not smooth, and the near field has no more digits than this for it.
constexpr double finest_tolerance = 1e-10;
/// A looser one costs more iterations than it saves.
constexpr double coarsest_tolerance = 5e-3;
/// A cluster with fewer rows would keep most of them, so it is left to its parent.
constexpr int least_part_size = 160;
/// Up to this size, inverting a block takes no longer than ten solves with its factors.
constexpr int largest_inverse = 128;
/// A block may be singular when it stands alone, as an outline is without its constant.
constexpr double least_pivot = 1e-7;

/// Equations and unknowns are treated alike, and many things come once for each.
enum Side { rows, columns };
template <class T>
using BySide = std::array<T, 2>;

Eigen::MatrixXd product(const Eigen::Ref<const Eigen::MatrixXd>& left,
                        const Eigen::Ref<const Eigen::MatrixXd>& right) {
  Eigen::MatrixXd out = Eigen::MatrixXd::Zero(left.rows(), right.cols());
  add_product(1, left, right, out);
  return out;
}

Eigen::MatrixXd stacked(const std::vector<Eigen::MatrixXd>& matrices) {
  Eigen::Index n_rows = 0;
  for (const Eigen::MatrixXd& matrix : matrices) n_rows += matrix.rows();
  Eigen::MatrixXd out(n_rows, matrices[0].cols());
  for (Eigen::Index row = 0; const Eigen::MatrixXd& matrix : matrices) {
    out.middleRows(row, matrix.rows()) = matrix;
    row += matrix.rows();
  }
  return out;
}

}  // namespace

class Preconditioner::Builder {
 public:
  /// The integrals of a skeleton have only half the digits that they are asked for.
  Builder(const BlockTree& tree, const NearField& near, double accuracy, double tolerance)
      : near_(near),
        accuracy_(std::min(accuracy, tolerance * tolerance)),
        tolerance_(tolerance),
        tree_(tree),
        contents_(tree_.clusters().clusters().size()),
        tolerances_(contents_.size()) {
    sizes_.fill(Eigen::VectorXd::Ones(tree_.n_unknowns()));
  }

  /// The largest that any part has been given.
  [[nodiscard]] double loosest_tolerance() const { return std::ranges::max(tolerances_); }

  /// The levels below it must have been built.
  std::vector<std::unique_ptr<Part>> build(int level) {
    const int first = tree_.clusters().first_of_level(level);
    std::vector<std::unique_ptr<Part>> parts(tree_.clusters().first_of_level(level + 1) - first);
    next_sizes_ = sizes_;
    parallel_for(
        count_of(parts), [&] { return BlockEntries(tree_, near_, accuracy_); },
        [&](BlockEntries& entries, int k) { parts[k] = visit(first + k, entries); });
    sizes_.swap(next_sizes_);
    std::erase(parts, nullptr);
    return parts;
  }

 private:
  /// A part as the rest of its block sees it.
  struct Scatterer {
    Part* part;
    BySide<std::vector<int>> skeleton;
    Eigen::MatrixXd scattering;
  };

  /// What a cluster leaves to its parent.
  struct Contents {
    std::vector<Scatterer> children;
    std::vector<int> own;

    [[nodiscard]] std::vector<int> list(Side side) const {
      std::vector<int> all;
      for (const Scatterer& child : children)
        all.insert(all.end(), child.skeleton[side].begin(), child.skeleton[side].end());
      all.insert(all.end(), own.begin(), own.end());
      return all;
    }

    /// Turns rows of fields into rows of y, as each child scatters its field.
    [[nodiscard]] Eigen::MatrixXd scattered(const Eigen::MatrixXd& fields) const {
      std::vector<Eigen::MatrixXd> pieces;
      for (Eigen::Index row = 0; const Scatterer& child : children) {
        pieces.push_back(
            product(child.scattering, fields.middleRows(row, child.scattering.cols())));
        row += child.scattering.cols();
      }
      pieces.emplace_back(fields.bottomRows(count_of(own)));
      return stacked(pieces);
    }
  };

  std::unique_ptr<Part> visit(int c, BlockEntries& entries) {
    const Cluster& cluster = tree_.clusters()[c];
    Contents inside{{}, tree_.own(c)};
    for (int k = 0; k < 2 && !cluster.is_leaf(); ++k) {
      Contents below = std::move(contents_[cluster.child + k]);
      std::ranges::move(below.children, std::back_inserter(inside.children));
      inside.own.insert(inside.own.end(), below.own.begin(), below.own.end());
    }
    const BySide<std::vector<int>> lists{inside.list(rows), inside.list(columns)};
    const bool is_block = cluster.parent < 0;
    if (!is_block && !is_worth_a_part(inside, lists)) {
      contents_[c] = std::move(inside);
      return nullptr;
    }
    std::unique_ptr<Part> part = factorise(inside, entries.between(lists[rows], lists[columns]));
    if (tree_.clusters().first_of_level(1) > 1) part->factors.raise_small_pivots(least_pivot);
    if (!is_block) contents_[c].children.push_back(compress(c, *part, inside, lists, entries));
    if (is_block && cluster.is_leaf() && part->y.size() <= largest_inverse) {
      part->inverse.setIdentity(part->y.size(), part->y.size());
      std::exchange(part->factors, {}).solve_in_place(part->inverse);
    }
    return part;
  }

  /// A part that has gained little since it was compressed would not shrink again.
  static bool is_worth_a_part(const Contents& inside, const BySide<std::vector<int>>& lists) {
    int largest = 0;
    for (const Scatterer& child : inside.children)
      largest = std::max(largest, count_of(child.skeleton[rows]));
    return count_of(lists[rows]) >= std::max(least_part_size, largest + largest / 2);
  }

  /// The equations of a child are q + S u = q0.
  static std::unique_ptr<Part> factorise(const Contents& inside, Eigen::MatrixXd matrix) {
    auto part = std::make_unique<Part>();
    part->own = inside.own;
    part->y.resize(matrix.cols());
    Eigen::Index n_fields = 0;
    Eigen::Index n_strengths = 0;
    for (const Scatterer& child : inside.children) {
      part->children.push_back(child.part);
      matrix.block(n_fields, n_strengths, child.scattering.cols(), child.scattering.rows())
          .setZero();
      n_fields += child.scattering.cols();
      n_strengths += child.scattering.rows();
    }
    if (!inside.children.empty()) {
      part->coupling = matrix.topRows(n_fields);
      matrix = inside.scattered(matrix);
      matrix.diagonal().head(n_strengths).array() += 1;
    }
    part->factors = DenseLu(std::move(matrix));
    return part;
  }

  Scatterer compress(int c, Part& part, const Contents& inside,
                     const BySide<std::vector<int>>& lists, BlockEntries& entries) {
    BlockTree::Surroundings around = tree_.surroundings(c);
    const double share = around.has_interfaces ? share_at_interfaces : skeleton_share;
    const double tolerance = std::min({tolerance_, share / around.n_nodes, coarsest_tolerance});
    tolerances_[c] = tolerance;
    std::ranges::copy(tree_.patched(c, negligible_share * tolerance),
                      std::back_inserter(around.unknowns));
    const auto n_terms = static_cast<int>(-std::log(tolerance) / std::log(BlockTree::near_radii));
    Scatterer scatterer{&part, {}, {}};
    BySide<Eigen::MatrixXd> weights;
    for (const Side side : {rows, columns}) {
      const Side other = side == rows ? columns : rows;
      const std::vector<int> near = left_outside(around.unknowns, lists[other], other);
      std::vector<Eigen::MatrixXd> pieces(1);
      if (side == rows) {
        pieces[0] = entries.between(lists[rows], near).transpose();
      } else {
        pieces[0] = entries.between(near, lists[columns]);
      }
      pieces[0].array().colwise() *= Eigen::ArrayXd(sizes_[other](near));
      for (const int region : around.far_regions) {
        const BlockEntries::FarSeries far{&tree_.clusters()[c].disc, region, n_terms};
        pieces.push_back(side == rows ? entries.incoming(far, lists[rows])
                                      : entries.outgoing(far, lists[columns]));
      }
      weights[side] =
          choose(stacked(pieces), lists[side], side, tolerance, scatterer.skeleton[side]);
    }
    const Eigen::MatrixXd fields = weights[rows].transpose();
    part.passed_on = fields.topRows(part.coupling.rows());
    part.response = inside.scattered(fields);
    part.factors.solve_in_place(part.response);
    part.strengths = std::move(weights[columns]);
    scatterer.scattering = product(part.strengths, part.response);
    return scatterer;
  }

  /// Those of some rows or columns that are still in use, and are not in a part.
  [[nodiscard]] std::vector<int> left_outside(const std::vector<int>& all, std::vector<int> inside,
                                              Side side) const {
    std::ranges::sort(inside);
    std::vector<int> left;
    std::ranges::copy_if(all, std::back_inserter(left), [&](int unknown) {
      return sizes_[side][unknown] > 0 && !std::ranges::binary_search(inside, unknown);
    });
    std::ranges::sort(left);
    left.erase(std::ranges::unique(left).begin(), left.end());
    return left;
  }

  /// Chooses a skeleton from a list, with a column of `outside` for each entry. Returns the
  /// weights.
  Eigen::MatrixXd choose(Eigen::MatrixXd outside, const std::vector<int>& list, Side side,
                         double tolerance, std::vector<int>& skeleton) {
    const Eigen::ArrayXd sizes = sizes_[side](list);
    outside.array().rowwise() *= sizes.transpose();
    ColumnChoice choice = choose_columns(outside, tolerance);
    for (const int unknown : list) next_sizes_[side][unknown] = 0;
    const Eigen::ArrayXd kept = sizes(choice.chosen);
    const Eigen::ArrayXd lengths = choice.weights.rowwise().norm();
    for (int k = 0; k < kept.size(); ++k) {
      skeleton.push_back(list[choice.chosen[k]]);
      next_sizes_[side][skeleton.back()] = kept[k] * lengths[k];
    }
    choice.weights.array().colwise() *= kept;
    choice.weights.array().rowwise() /= sizes.transpose();
    return std::move(choice.weights);
  }

  const NearField& near_;
  double accuracy_;
  double tolerance_;
  const BlockTree& tree_;
  /// By cluster.
  std::vector<Contents> contents_;
  std::vector<double> tolerances_;
  /// The length of the weights by which a row or column stands for the original ones, so that
  /// errors are measured in those. It is 0 for one that is no longer in use. The parts of one level
  /// see each other as the level below left them.
  BySide<Eigen::VectorXd> sizes_;
  BySide<Eigen::VectorXd> next_sizes_;
};

Preconditioner::Preconditioner(const System& system, const NearField& near, double accuracy) {
  const BlockTree tree(system, near, make_blocks(system, near.reach()));
  // A slender body has modes so weak that loose skeletons would stiffen them, and so hide them from
  // GMRES. An error stiffens a mode by no more than its size, so none is lost if the factors have
  // none below twice the tolerance.
  for (double tolerance = infinity;;) {
    Builder builder(tree, near, accuracy, tolerance);
    levels_.clear();
    levels_.resize(tree.clusters().n_levels());
    for (int level = count_of(levels_) - 1; level >= 0; --level)
      levels_[level] = builder.build(level);
    const double loosest = builder.loosest_tolerance();
    const double stiffness = loosest > 0 ? least_stiffness(system) : infinity;
    may_hide_modes_ = !(stiffness > 2 * loosest);
    if (!may_hide_modes_ || tolerance == finest_tolerance) return;
    tolerance = std::max(finest_tolerance, skeleton_share * stiffness);
  }
}

double Preconditioner::least_stiffness(const System& system) {
  Eigen::VectorXd is_divided = Eigen::VectorXd::Zero(system.size());
  for (const auto& level : std::span(levels_).subspan(1)) {
    for (const std::unique_ptr<Part>& part : level) {
      for (const int unknown : part->own) {
        if (unknown < system.unknowns.globals().first) is_divided[unknown] = 1;
      }
    }
  }
  // Inverse iteration, from a load with a smooth part and a rough one.
  std::minstd_rand engine;
  Eigen::VectorXd mode = is_divided;
  for (double& entry : mode) entry *= static_cast<double>(engine() % 100);
  double stiffness = infinity;
  for (int step = 0; step < 2; ++step) {
    mode = apply(mode.normalized()).cwiseProduct(is_divided);
    stiffness = std::min(stiffness, 1 / mode.norm());
  }
  return stiffness;
}

void Preconditioner::Part::gather(const Eigen::VectorXd& right_side) {
  if (inverse.size() > 0)
    return set_vector_product(inverse, right_side.data(), own.data(), y.data());
  y.setZero();
  Eigen::Index row = 0;
  for (const Part* child : children) {
    add_vector_product(1, child->strengths, child->y.data(), y.data() + row);
    row += child->strengths.rows();
  }
  // Beyond the system's unknowns lie the copies, whose equations have no right side.
  for (const int unknown : own) y[row++] = unknown < right_side.size() ? right_side[unknown] : 0;
  factors.solve_in_place(y);
}

void Preconditioner::Part::scatter(Eigen::VectorXd& solution) {
  add_vector_product(-1, response, u.data(), y.data());
  for (Eigen::Index row = y.size() - count_of(own); const int unknown : own) {
    if (unknown < solution.size()) solution[unknown] = y[row];
    ++row;
  }
  if (children.empty()) return;
  Eigen::VectorXd fields = Eigen::VectorXd::Zero(coupling.rows());
  add_vector_product(1, coupling, y.data(), fields.data());
  add_vector_product(1, passed_on, u.data(), fields.data());
  for (Eigen::Index row = 0; Part * child : children) {
    child->u = fields.segment(row, child->response.cols());
    row += child->response.cols();
  }
}

Eigen::VectorXd Preconditioner::apply(const Eigen::VectorXd& x) {
  const auto for_level = [&](int level, const auto& work) {
    const int n_parts = count_of(levels_[level]);
    parallel_chunks(n_parts, 1 + n_parts / 256, [&](int k) { work(*levels_[level][k]); });
  };
  for (int level = count_of(levels_) - 1; level >= 0; --level)
    for_level(level, [&](Part& part) { part.gather(x); });
  Eigen::VectorXd y(x.size());
  for (int level = 0; level < count_of(levels_); ++level)
    for_level(level, [&](Part& part) { part.scatter(y); });
  return y;
}

}  // namespace kerf::bem
