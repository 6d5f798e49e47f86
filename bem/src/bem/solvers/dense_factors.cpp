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
          2 * n_rows * size * rank + 2 * rank * rank * rank / 3) /
         fresh_operations(size);
}

bool has_room(const DenseFactors& factors, const MatrixChange& change) {
  int n_borders = 0;
  for (const DenseFactors* link = &factors; link->earlier; link = link->earlier.get()) ++n_borders;
  return n_borders < most_borders &&
         factors.lu->n_entries() + BorderedLu::n_entries_of(change) <=
             std::max(few_entries, most_memory * change.size() * change.size());
}

}  // namespace

Reuse::Reuse(std::shared_ptr<const System> system, double accuracy,
             const std::shared_ptr<const DenseFactors>& kept)
    : system_(std::move(system)), accuracy_(accuracy) {
  for (auto link = kept; link && cost_ > 0; link = link->earlier) {
    if (link->accuracy > accuracy) continue;
    std::optional<MatrixChange> change = change_from(*link->system, *system_, accuracy);
    if (!change) break;
    if (link == kept) {
      least_cost_ = cost_of(*change, std::pow(link->system->size(), 2));
      regret_ = kept->regret;
    }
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

std::shared_ptr<const DenseFactors> Reuse::factors() && {
  MatrixChange& change = change_.value();
  std::vector<int> all(system_->size());
  std::iota(all.begin(), all.end(), 0);
  if (change.rank() == 0 && change.rows.kept_from == all) return std::move(start_);
  Eigen::MatrixXd columns = assemble_part(*system_, all, change.columns.added, accuracy_);
  const Eigen::MatrixXd rows =
      assemble_part(*system_, change.rows.added, change.columns.kept, accuracy_);
  auto lu = std::make_shared<BorderedLu>(start_->lu, std::move(change), std::move(columns), rows);
  return std::make_shared<DenseFactors>(
      DenseFactors{system_, accuracy_, std::move(lu), std::move(start_), regret(cost_)});
}

}  // namespace kerf::bem
