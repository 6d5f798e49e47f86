#include "bem/solvers/dense_factors.hpp"

#include <algorithm>
#include <numeric>

#include "bem/operator/dense_assembly.hpp"
#include "bem/operator/system_change.hpp"

namespace kerf::bem {
namespace {

/// An entry takes as long to assemble as so many operations of a factorisation.
constexpr double operations_per_entry = 200;
/// A solve for one right side is bound by memory. Those of a refined solve count as so many.
constexpr double sides_per_solve = 24;
/// Borders may take the memory of the factors to this multiple of that of the matrix.
constexpr double most_memory = 1.5;
/// Below this number of entries, which take 32 MB, memory does not matter.
constexpr double few_entries = 1.0 * small_dense_size * small_dense_size;
/// Each border adds a pass over all the right sides, and a system to compare with.
constexpr int most_borders = 6;
/// A core is factorised on its own if the rest costs no more than this.
constexpr double most_cost_of_rest = 0.85;

double fresh_operations(double size) {
  return size * size * (operations_per_entry + 2 * size / 3);
}

/// `n_entries` is that of the factors that are bordered.
double cost_of(const MatrixChange& change, double n_entries) {
  if (change.rank() == 0) return 0;
  const double size = change.size();
  const double rank = change.rank();
  const double n_rows = count_of(change.rows.added);
  const double n_assembled =
      size * count_of(change.columns.added) + n_rows * count_of(change.columns.kept);
  return (operations_per_entry * n_assembled + 2 * n_entries * (rank + sides_per_solve) +
          2 * n_rows * change.earlier_size() * rank + 2 * rank * rank * rank / 3) /
         fresh_operations(size);
}

bool has_room(const DenseFactors& factors, const MatrixChange& change) {
  int n_borders = 0;
  for (const DenseFactors* link = &factors; link->earlier; link = link->earlier.get()) ++n_borders;
  return n_borders < most_borders &&
         factors.lu->n_entries() + BorderedLu::n_entries_of(change) <=
             std::max(few_entries, most_memory * change.size() * change.size());
}

/// The change from a part of the earlier matrix.
MatrixChange from_core(const MatrixChange& change, const std::vector<int>& core) {
  const auto restricted = [&](const Succession& whole) {
    std::vector<int> places(change.earlier_size(), -1);
    for (int k = 0; k < count_of(core); ++k) places[core[k]] = k;
    std::vector<int> earlier_of(change.size(), -1);
    for (int k = 0; k < count_of(whole.kept); ++k)
      earlier_of[whole.kept[k]] = places[whole.kept_from[k]];
    return Succession(earlier_of, count_of(core));
  };
  return {restricted(change.rows), restricted(change.columns)};
}

/// The change to a system from its own core: the nodes that have kept all their rows and columns,
/// and the global unknowns, without which a free body's equations are singular.
MatrixChange around_core(const System& system, const MatrixChange& change) {
  const int n_components = system.unknowns.n_components();
  std::vector<int> places(system.size());
  for (const std::vector<int>* added : {&change.rows.added, &change.columns.added}) {
    for (const int unknown : *added) {
      if (unknown < system.unknowns.globals().first)
        std::fill_n(&places[unknown - unknown % n_components], n_components, -1);
    }
  }
  int size = 0;
  for (int& place : places) place = place < 0 ? -1 : size++;
  return {{places, size}, {places, size}};
}

double cost_on_fresh_factors(const MatrixChange& change) {
  return cost_of(change, std::pow(change.earlier_size(), 2));
}

}  // namespace

Reuse::Reuse(std::shared_ptr<const System> system, double accuracy,
             const std::shared_ptr<const DenseFactors>& kept)
    : system_(std::move(system)), accuracy_(accuracy) {
  if (!kept) return;
  const bool has_grown = kept->system->mesh->structure != system_->mesh->structure;
  before_growth_ = has_grown ? kept->system : kept->before_growth;
  for (auto link = kept; link && cost_ > 0; link = link->earlier) {
    if (link->accuracy > accuracy) continue;
    std::optional<MatrixChange> change = change_from(*link->system, *system_, accuracy);
    if (!change) break;
    if (link == kept) {
      least_cost_ = cost_on_fresh_factors(*change);
      if (has_grown)
        least_cost_ = std::min(least_cost_, cost_on_fresh_factors(around_core(*system_, *change)));
      regret_ = kept->regret;
    }
    if (!link->core.empty()) change = from_core(*change, link->core);
    if (!link->lu || (change->rank() > 0 && !has_room(*link, *change))) continue;
    if (const double cost = cost_of(*change, link->lu->n_entries()); cost < cost_) {
      cost_ = cost;
      start_ = link;
      change_ = std::move(change);
    }
  }
}

double Reuse::regret(double cost) const {
  return cost > least_cost_ ? regret_ + cost - least_cost_ : regret_;
}

std::shared_ptr<const DenseFactors> Reuse::bordered() {
  MatrixChange& change = change_.value();
  std::vector<int> all(system_->size());
  std::iota(all.begin(), all.end(), 0);
  if (change.rank() == 0 && change.rows.kept_from == all) return start_;
  Eigen::MatrixXd columns = assemble_part(*system_, all, change.columns.added, accuracy_);
  const Eigen::MatrixXd rows =
      assemble_part(*system_, change.rows.added, change.columns.kept, accuracy_);
  auto lu = std::make_shared<BorderedLu>(start_->lu, std::move(change), std::move(columns), rows);
  return std::make_shared<DenseFactors>(
      DenseFactors{system_, accuracy_, std::move(lu), start_, {}, regret(cost_), before_growth_});
}

std::shared_ptr<const DenseFactors> Reuse::fresh_around_core() {
  if (!before_growth_ || system_->size() > largest_kept_size) return nullptr;
  const std::optional<MatrixChange> grown = change_from(*before_growth_, *system_, accuracy_);
  if (!grown) return nullptr;
  change_ = around_core(*system_, *grown);
  if (change_->rank() == 0 || cost_on_fresh_factors(*change_) > most_cost_of_rest) return nullptr;
  const std::vector<int>& core = change_->rows.kept;
  start_ = std::make_shared<DenseFactors>(
      DenseFactors{system_,
                   accuracy_,
                   std::make_shared<BorderedLu>(assemble_part(*system_, core, core, accuracy_)),
                   {},
                   core});
  cost_ = regret_ = 0;
  return bordered();
}

std::shared_ptr<const DenseFactors> Reuse::fresh(Eigen::MatrixXd matrix) const {
  return std::make_shared<DenseFactors>(
      DenseFactors{.system = system_,
                   .accuracy = accuracy_,
                   .lu = std::make_shared<BorderedLu>(std::move(matrix)),
                   .before_growth = before_growth_});
}

std::shared_ptr<const DenseFactors> Reuse::without_factors(double cost) const {
  if (system_->size() > largest_kept_size) return nullptr;
  return std::make_shared<DenseFactors>(DenseFactors{
      .system = system_, .accuracy = 0, .regret = regret(cost), .before_growth = before_growth_});
}

}  // namespace kerf::bem
