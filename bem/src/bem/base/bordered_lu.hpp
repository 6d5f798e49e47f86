#pragma once

#include <Eigen/Core>
#include <memory>
#include <vector>

#include "bem/base/dense_lu.hpp"

namespace kerf::bem {

/// How the rows or the columns of a square matrix follow from those of an earlier one.
struct Succession {
  /// For each, the earlier one, or -1 if it is new.
  Succession(const std::vector<int>& earlier_of, int earlier_size);

  /// Those that have stayed, by their present and their earlier numbers.
  std::vector<int> kept;
  std::vector<int> kept_from;
  /// By present numbers, and by earlier ones. Both are in order.
  std::vector<int> added;
  std::vector<int> dropped;
};

/// Two matrices that agree wherever a kept row meets a kept column.
struct MatrixChange {
  Succession rows;
  Succession columns;

  [[nodiscard]] int size() const { return static_cast<int>(rows.kept.size() + rows.added.size()); }
  [[nodiscard]] int earlier_size() const {
    return static_cast<int>(rows.kept.size() + rows.dropped.size());
  }
  /// The order of the Schur complement.
  [[nodiscard]] int rank() const {
    return static_cast<int>(columns.added.size() + rows.dropped.size());
  }
};

/// The factors of a matrix, made afresh or from those of an earlier matrix A. It is immutable.
///
/// A dropped equation gets a slack s, and a dropped unknown the equation x = 0. With the new
/// unknowns y, and with P and Q for columns of the identity, the equations are
///
///     A x + B y + P s = b,    C x + D y = c,    Q' x = 0.
///
/// Eliminating x leaves a Schur complement for y and s, which is regular if both matrices are.
class BorderedLu {
 public:
  explicit BorderedLu(Eigen::MatrixXd matrix);
  /// `columns` holds the added columns whole, and `rows` the added rows in the kept columns.
  BorderedLu(std::shared_ptr<const BorderedLu> earlier, MatrixChange change,
             Eigen::MatrixXd columns, const Eigen::MatrixXd& rows);

  /// Replaces each column by its solution. With a border, that may lose digits which fresh factors
  /// would keep.
  void solve_in_place(Eigen::MatrixXd& right_sides) const;
  /// The same with a step of iterative refinement, which regains them. Returns false, and leaves
  /// the right sides as they were, if one step is not enough.
  [[nodiscard]] bool solve_stably(Eigen::MatrixXd& right_sides) const;

  /// The numbers that it holds, with all the earlier factors. A solve takes two operations for
  /// each.
  [[nodiscard]] double n_entries() const { return n_entries_; }
  /// What a border adds to that.
  [[nodiscard]] static double n_entries_of(const MatrixChange& change);

 private:
  struct Border {
    std::shared_ptr<const BorderedLu> earlier;
    MatrixChange change;
    /// B and D.
    Eigen::MatrixXd columns;
    /// C, with zeros in the dropped columns.
    Eigen::MatrixXd rows = {};
    /// The solution of A for B and P.
    Eigen::MatrixXd responses = {};

    /// Subtracts C x and Q' x.
    void subtract_rows(const Eigen::MatrixXd& x, Eigen::MatrixXd& out) const;
  };

  [[nodiscard]] Eigen::MatrixXd times(const Eigen::MatrixXd& x) const;

  std::unique_ptr<Border> border_;
  /// Of the Schur complement, if there is a border.
  DenseLu lu_;
  double n_entries_;
};

}  // namespace kerf::bem
