#include "bem/base/bordered_lu.hpp"

#include "bem/base/assertion.hpp"
#include "bem/base/dense_product.hpp"
#include "bem/base/numbers.hpp"

namespace kerf::bem {
namespace {

/// A step of refinement squares the relative error that the border brings in. From this one it
/// leaves no more than rounding.
constexpr double largest_correction = 1e-8;

/// The kept rows of a matrix in their earlier places, with zeros for the dropped ones.
Eigen::MatrixXd in_earlier_order(const Eigen::MatrixXd& matrix, const Succession& order) {
  Eigen::MatrixXd earlier =
      Eigen::MatrixXd::Zero(count_of(order.kept) + count_of(order.dropped), matrix.cols());
  earlier(order.kept_from, Eigen::all) = matrix(order.kept, Eigen::all);
  return earlier;
}

}  // namespace

Succession::Succession(const std::vector<int>& earlier_of, int earlier_size) {
  std::vector<bool> has_stayed(earlier_size);
  for (int i = 0; i < count_of(earlier_of); ++i) {
    (earlier_of[i] < 0 ? added : kept).push_back(i);
    if (earlier_of[i] < 0) continue;
    KERF_ASSERT(!has_stayed[earlier_of[i]]);
    kept_from.push_back(earlier_of[i]);
    has_stayed[earlier_of[i]] = true;
  }
  for (int i = 0; i < earlier_size; ++i) {
    if (!has_stayed[i]) dropped.push_back(i);
  }
}

BorderedLu::BorderedLu(Eigen::MatrixXd matrix) : n_entries_(static_cast<double>(matrix.size())) {
  lu_ = DenseLu(std::move(matrix));
}

BorderedLu::BorderedLu(std::shared_ptr<const BorderedLu> earlier, MatrixChange change,
                       Eigen::MatrixXd columns, const Eigen::MatrixXd& rows)
    : border_(std::make_unique<Border>(
          Border{std::move(earlier), std::move(change), std::move(columns)})),
      n_entries_(border_->earlier->n_entries() + n_entries_of(border_->change)) {
  Border& border = *border_;
  const auto& [of_rows, of_columns] = border.change;
  const int rank = border.change.rank();
  const int earlier_size = border.change.earlier_size();
  const int n_columns = count_of(of_columns.added);
  border.rows.setZero(rows.rows(), earlier_size);
  border.rows(Eigen::all, of_columns.kept_from) = rows;
  border.responses.setZero(earlier_size, rank);
  border.responses.leftCols(n_columns) = in_earlier_order(border.columns, of_rows);
  for (int k = n_columns; k < rank; ++k) border.responses(of_rows.dropped[k - n_columns], k) = 1;
  border.earlier->solve_in_place(border.responses);

  Eigen::MatrixXd complement = Eigen::MatrixXd::Zero(rank, rank);
  complement.topLeftCorner(rows.rows(), n_columns) = border.columns(of_rows.added, Eigen::all);
  border.subtract_rows(border.responses, complement);
  lu_ = DenseLu(std::move(complement));
}

double BorderedLu::n_entries_of(const MatrixChange& change) {
  const double rank = change.rank();
  return (rank + count_of(change.rows.added)) * change.earlier_size() +
         1.0 * count_of(change.columns.added) * change.size() + rank * rank;
}

void BorderedLu::Border::subtract_rows(const Eigen::MatrixXd& x, Eigen::MatrixXd& out) const {
  add_product(-1, rows, x, out.topRows(rows.rows()));
  out.bottomRows(count_of(change.columns.dropped)) -= x(change.columns.dropped, Eigen::all);
}

void BorderedLu::solve_in_place(Eigen::MatrixXd& right_sides) const {
  if (!border_) return lu_.solve_in_place(right_sides);
  const auto& [rows, columns] = border_->change;
  Eigen::MatrixXd x = in_earlier_order(right_sides, rows);
  border_->earlier->solve_in_place(x);
  Eigen::MatrixXd y = Eigen::MatrixXd::Zero(border_->change.rank(), x.cols());
  y.topRows(count_of(rows.added)) = right_sides(rows.added, Eigen::all);
  border_->subtract_rows(x, y);
  lu_.solve_in_place(y);
  add_product(-1, border_->responses, y, x);
  right_sides(columns.kept, Eigen::all) = x(columns.kept_from, Eigen::all);
  right_sides(columns.added, Eigen::all) = y.topRows(count_of(columns.added));
}

Eigen::MatrixXd BorderedLu::times(const Eigen::MatrixXd& x) const {
  if (!border_) return lu_.times(x);
  const auto& [rows, columns] = border_->change;
  const Eigen::MatrixXd kept = in_earlier_order(x, columns);
  Eigen::MatrixXd added = Eigen::MatrixXd::Zero(count_of(rows.added), x.cols());
  add_product(1, border_->rows, kept, added);
  Eigen::MatrixXd product(x.rows(), x.cols());
  product(rows.kept, Eigen::all) = border_->earlier->times(kept)(rows.kept_from, Eigen::all);
  product(rows.added, Eigen::all) = added;
  add_product(1, border_->columns, x(columns.added, Eigen::all), product);
  return product;
}

bool BorderedLu::solve_stably(Eigen::MatrixXd& right_sides) const {
  if (!border_) {
    lu_.solve_in_place(right_sides);
    return true;
  }
  Eigen::MatrixXd x = right_sides;
  solve_in_place(x);
  Eigen::MatrixXd correction = right_sides - times(x);
  solve_in_place(correction);
  for (int k = 0; k < x.cols(); ++k) {
    if (!(correction.col(k).norm() <= largest_correction * x.col(k).norm())) return false;
  }
  right_sides = x + correction;
  return true;
}

}  // namespace kerf::bem
