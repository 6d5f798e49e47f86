#include "bem/base/vector_product.hpp"

#include <algorithm>
#include <array>

#include "bem/base/wide.hpp"

namespace kerf::bem {
namespace {

template <class Factor>
void add_columns(const Eigen::MatrixXd& matrix, const Factor& factor_of, double* out) {
  constexpr int width = 4;
  const Eigen::Index n_rows = matrix.rows();
  for (Eigen::Index first = 0; first < matrix.cols(); first += width) {
    std::array<const double*, width> columns{};
    std::array<double, width> factors{};
    for (int k = 0; k < width; ++k) {
      const bool exists = first + k < matrix.cols();
      columns[k] = matrix.data() + (exists ? first + k : first) * n_rows;
      factors[k] = exists ? factor_of(first + k) : 0;
    }
#pragma omp simd
    for (Eigen::Index i = 0; i < n_rows; ++i) {
      out[i] += factors[0] * columns[0][i] + factors[1] * columns[1][i] +
                factors[2] * columns[2][i] + factors[3] * columns[3][i];
    }
  }
}

KERF_WIDE void add_scaled(double factor, const Eigen::MatrixXd& matrix, const double* x,
                          double* out) {
  add_columns(
      matrix, [=](Eigen::Index j) { return factor * x[j]; }, out);
}

KERF_WIDE void add_picked(const Eigen::MatrixXd& matrix, const double* x, const int* columns,
                          double* out) {
  add_columns(
      matrix, [=](Eigen::Index j) { return x[columns[j]]; }, out);
}

}  // namespace

void add_vector_product(double factor, const Eigen::MatrixXd& matrix, const double* x,
                        double* out) {
  add_scaled(factor, matrix, x, out);
}

void set_vector_product(const Eigen::MatrixXd& matrix, const double* x, const int* columns,
                        double* out) {
  std::fill_n(out, matrix.rows(), 0.0);
  add_picked(matrix, x, columns, out);
}

}  // namespace kerf::bem
