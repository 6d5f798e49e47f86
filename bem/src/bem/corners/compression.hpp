#pragma once

#include <memory>
#include <vector>

#include "bem/operator/right_sides.hpp"

namespace kerf::bem {

/// The compressed corners of one system, for a later one that has some of the same.
struct KeptCorners;

/// A system with the graded zones at its corners eliminated. What is left is a system on a coarser
/// discretisation, with a patch for each zone, and its solution gives that of the whole.
class Compression {
 public:
  /// With `spares_small`, a system that is quicker to solve whole is left so.
  Compression(std::shared_ptr<const System> fine, double accuracy, const KeptCorners* kept,
              bool spares_small = false);
  ~Compression();

  /// The fine one itself, if no zone is worth eliminating.
  [[nodiscard]] const std::shared_ptr<const System>& coarse() const { return coarse_; }
  [[nodiscard]] std::shared_ptr<const KeptCorners> kept() const;
  /// The corners that were not among those kept.
  [[nodiscard]] int n_compressed() const { return n_compressed_; }

  struct Reduced {
    /// For the coarse system.
    RightSides sides;
    /// By zone: what its own equations add to its unknowns.
    std::vector<Eigen::MatrixXd> remainders;
  };

  /// `sides.data` may have no columns, for right sides that are given whole.
  [[nodiscard]] Reduced reduce(const RightSides& sides) const;
  /// The fine solution, from the coarse one.
  [[nodiscard]] Eigen::MatrixXd restore(const Eigen::MatrixXd& x, const Reduced& reduced) const;
  /// The coarse unknowns that stand for fine ones.
  [[nodiscard]] Eigen::VectorXd lump(const Eigen::VectorXd& x) const;

 private:
  struct Corner;

  /// The rows of a fine matrix that the coarse system shares. Its other rows are 0.
  [[nodiscard]] Eigen::MatrixXd shared_rows(const Eigen::MatrixXd& fine) const;
  [[nodiscard]] Eigen::MatrixXd coarse_data(const Eigen::MatrixXd& data) const;
  void pass_on_patches(System& coarse) const;

  std::shared_ptr<const System> fine_;
  std::shared_ptr<const System> coarse_;
  double accuracy_;
  /// Whether the tips have moved, here or in an earlier system.
  bool is_growing_;
  /// For each fine unknown, the coarse one, or -1 if it is eliminated.
  std::vector<int> coarse_unknowns_;
  std::vector<Corner> corners_;
  int n_compressed_ = 0;
};

}  // namespace kerf::bem
