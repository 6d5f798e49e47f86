#include "bem/operator/system_change.hpp"

#include <algorithm>
#include <tuple>

namespace kerf::bem {
namespace {

/// For each unknown of one system, that of the other, or -1.
using Partners = std::vector<int>;

Partners partners_in(const System& other, const System& system) {
  const auto key_in = [](const Discretisation& mesh, int element) {
    const Face& face = mesh.face_of(element);
    return std::tuple(mesh.ids[mesh.elements[element].panel], face.region, face.sign, face.kind);
  };
  const auto other_key = [&](int element) { return key_in(*other.mesh, element); };
  std::vector<int> sorted(other.mesh->elements.size());
  for (int e = 0; e < count_of(sorted); ++e) sorted[e] = e;
  std::ranges::sort(sorted, {}, other_key);

  Partners partners(system.size(), -1);
  const auto pair_up = [&](IndexRange own, IndexRange theirs) {
    for (int j = 0; j < own.count; ++j) partners[own.first + j] = theirs.first + j;
  };
  for (int e = 0; e < count_of(system.mesh->elements); ++e) {
    for (const int same : std::ranges::equal_range(sorted, key_in(*system.mesh, e), {}, other_key))
      pair_up(system.unknowns.of_element(e), other.unknowns.of_element(same));
  }
  pair_up(system.unknowns.globals(), other.unknowns.globals());
  return partners;
}

/// Finds the rows and columns of one system that hold something which the other does not.
class Differences {
 public:
  Differences(const System& system, const System& other, double accuracy)
      : system_(&system),
        other_(&other),
        accuracy_(accuracy),
        partners_(partners_in(other, system)),
        rows_(partners_),
        columns_(partners_) {}

  /// The equation of a global unknown has a term from every node, so it is cheaper to replace.
  void compare_global_rows() {
    const int first = system_->unknowns.globals().first;
    for (int i = first; i < system_->size(); ++i) {
      for_each_difference(&System::local, i, partners_[i], [&](int j) {
        if (j < first && partners_[j] >= 0) rows_[i] = -1;
      });
    }
  }

  void compare_columns() {
    const auto replace = [&](int j) { columns_[j] = -1; };
    for (int i = 0; i < system_->size(); ++i) {
      if (rows_[i] >= 0) for_each_difference(&System::local, i, rows_[i], replace);
    }
    for (int e = 0; e < count_of(system_->mesh->elements); ++e) {
      for (const Layer layer : {Layer::force, Layer::jump}) compare_densities(e, layer);
    }
    std::vector<bool> is_taken(other_->patches.size());
    for (const Patch& patch : system_->patches) compare_patch(patch, is_taken);
  }

  /// Takes over what the other system has found from its side.
  void merge(const Differences& other) {
    for (int i = 0; i < system_->size(); ++i) {
      if (partners_[i] < 0) continue;
      if (other.rows_[partners_[i]] < 0) rows_[i] = -1;
      if (other.columns_[partners_[i]] < 0) columns_[i] = -1;
    }
  }

  [[nodiscard]] MatrixChange change() const {
    return {{rows_, other_->size()}, {columns_, other_->size()}};
  }

 private:
  /// Visits the columns in which a row has an entry that the other's row, if any, has not.
  template <class Visit>
  void for_each_difference(SparseRows System::*matrix, int row, int other_row,
                           const Visit& visit) const {
    for (SparseRows::InnerIterator entry(system_->*matrix, row); entry; ++entry) {
      const int column = partners_[entry.index()];
      const double same =
          other_row < 0 || column < 0 ? 0 : (other_->*matrix).coeff(other_row, column);
      if (std::abs(entry.value() - same) > accuracy_ * std::abs(same)) visit(entry.index());
    }
  }

  /// The columns of K E.
  void compare_densities(int element, Layer layer) {
    const Face& face = system_->mesh->face_of(element);
    if (!face.carries(layer)) return;
    // The size of a region enters the logarithm of the single layer.
    const bool has_same_kernel =
        layer == Layer::jump || system_->structure().regions[face.region].size ==
                                    other_->structure().regions[face.region].size;
    const int partner = partners_[system_->unknowns.of_element(element).first];
    const int other_first = other_->unknowns.density(layer, 0, 0) + partner;
    const auto [first, count] = system_->unknowns.densities_of(layer, element);
    for (int j = 0; j < count; ++j) {
      for_each_difference(&System::expansion, first + j,
                          partner >= 0 && has_same_kernel ? other_first + j : -1,
                          [&](int column) { columns_[column] = -1; });
    }
  }

  void compare_patch(const Patch& patch, std::vector<bool>& is_taken) {
    const auto are_partners = [&](const std::vector<int>& own, const std::vector<int>& theirs) {
      return std::ranges::equal(own, theirs, {}, [&](int i) { return partners_[i]; });
    };
    const Patch* same = nullptr;
    for (int p = 0; p < count_of(is_taken) && same == nullptr; ++p) {
      const Patch& other = other_->patches[p];
      if (is_taken[p] || !are_partners(patch.rows, other.rows) ||
          !are_partners(patch.columns, other.columns)) {
        continue;
      }
      is_taken[p] = true;
      same = &other;
    }
    for (int j = 0; j < count_of(patch.columns); ++j) {
      if (same == nullptr || !patch.entries.col(j).isApprox(same->entries.col(j), accuracy_))
        columns_[patch.columns[j]] = -1;
    }
  }

  const System* system_;
  const System* other_;
  double accuracy_;
  Partners partners_;
  /// The same, with -1 for those that differ.
  Partners rows_;
  Partners columns_;
};

}  // namespace

std::optional<MatrixChange> change_from(const System& earlier, const System& system,
                                        double accuracy) {
  const auto is_alike = [](const Region& a, const Region& b) { return *a.physics == *b.physics; };
  if (earlier.unknowns.globals().count != system.unknowns.globals().count ||
      !std::ranges::equal(earlier.structure().regions, system.structure().regions, is_alike)) {
    return std::nullopt;
  }
  Differences gained(system, earlier, accuracy);
  Differences lost(earlier, system, accuracy);
  gained.compare_global_rows();
  lost.compare_global_rows();
  gained.merge(lost);
  lost.merge(gained);
  gained.compare_columns();
  lost.compare_columns();
  gained.merge(lost);
  return gained.change();
}

}  // namespace kerf::bem
