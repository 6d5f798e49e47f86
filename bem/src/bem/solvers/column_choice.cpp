#include "bem/solvers/column_choice.hpp"

#include <algorithm>
#include <span>

#include "bem/base/dense_lu.hpp"
#include "bem/base/dense_product.hpp"
#include "bem/base/numbers.hpp"

namespace kerf::bem {
namespace {

/// What rounding leaves of a column, and of an entry of the Gram matrix, as a share of the largest.
constexpr double rounding = 100 * epsilon;
/// The Gram matrix is brought up to date after this many pivots, which still fit in the cache.
constexpr int batch = 96;

Eigen::MatrixXd columns_of(const Eigen::MatrixXd& matrix, const std::vector<int>& columns) {
  Eigen::MatrixXd out(matrix.rows(), columns.size());
  for (int k = 0; k < count_of(columns); ++k) out.col(k) = matrix.col(columns[k]);
  return out;
}

/// Rows of zeros are common where regions meet, and are left out. So is most of the upper half.
Eigen::MatrixXd gram_of(const Eigen::MatrixXd& matrix) {
  constexpr Eigen::Index strip = 64;
  const Eigen::Index n = matrix.cols();
  Eigen::VectorXd sums = Eigen::VectorXd::Zero(matrix.rows());
  for (Eigen::Index j = 0; j < n; ++j) sums += matrix.col(j).cwiseAbs();
  std::vector<int> rows;
  for (int i = 0; i < sums.size(); ++i) {
    if (sums[i] != 0) rows.push_back(i);
  }
  const Eigen::MatrixXd right = matrix(std::span(rows), Eigen::all);
  const Eigen::MatrixXd left = right.transpose();
  Eigen::MatrixXd gram = Eigen::MatrixXd::Zero(n, n);
  for (Eigen::Index j = 0; j < n; j += strip) {
    const Eigen::Index width = std::min(strip, n - j);
    add_product(1, left.bottomRows(n - j), right.middleCols(j, width),
                gram.block(j, j, n - j, width));
    gram.block(0, j, j, width) = gram.block(j, 0, width, j).transpose();
  }
  return gram;
}

/// Stops at a squared distance of `least`.
ColumnChoice choose_by_gram(const Eigen::MatrixXd& matrix, double least) {
  const Eigen::Index n = matrix.cols();
  Eigen::MatrixXd gram = gram_of(matrix);
  // The squared distance of each column from the span of those chosen.
  Eigen::VectorXd distances = gram.diagonal();

  ColumnChoice choice;
  Eigen::MatrixXd factor(n, n);
  for (Eigen::Index k = 0, pivot = 0; k < n && distances.maxCoeff(&pivot) > least; ++k) {
    if (k > 0 && k % batch == 0) {
      const auto last = factor.middleCols(k - batch, batch);
      add_product(-1, last, Eigen::MatrixXd(last.transpose()), gram);
    }
    const auto recent = factor.middleCols(k - k % batch, k % batch);
    const Eigen::VectorXd parts = recent.row(pivot);
    factor.col(k) = (gram.col(pivot) - recent * parts) / std::sqrt(distances[pivot]);
    for (const int earlier : choice.chosen) factor(earlier, k) = 0;
    distances -= factor.col(k).cwiseAbs2();
    distances[pivot] = 0;
    choice.chosen.push_back(static_cast<int>(pivot));
  }
  choice.weights = factor.leftCols(count_of(choice.chosen)).transpose();
  if (!choice.chosen.empty())
    DenseLu(columns_of(choice.weights, choice.chosen)).solve_in_place(choice.weights);
  return choice;
}

}  // namespace

ColumnChoice choose_columns(const Eigen::MatrixXd& matrix, double tolerance) {
  if (matrix.size() == 0) return {{}, Eigen::MatrixXd(0, matrix.cols())};
  const double longest = matrix.colwise().norm().maxCoeff();
  const double reach = std::sqrt(rounding) * longest;
  ColumnChoice first = choose_by_gram(matrix, std::pow(std::max(tolerance, reach), 2));
  if (!(tolerance < reach)) return first;

  Eigen::MatrixXd left = matrix;
  add_product(-1, columns_of(matrix, first.chosen), first.weights, left);
  for (const int column : first.chosen) left.col(column).setZero();
  const ColumnChoice second =
      choose_by_gram(left, std::pow(std::max(tolerance, rounding * longest), 2));
  add_product(-1, columns_of(first.weights, second.chosen), second.weights, first.weights);
  for (const int column : second.chosen) first.chosen.push_back(column);
  first.weights.conservativeResize(count_of(first.chosen), Eigen::NoChange);
  first.weights.bottomRows(second.weights.rows()) = second.weights;
  return first;
}

}  // namespace kerf::bem
