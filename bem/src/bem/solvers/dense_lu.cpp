#include "bem/solvers/dense_lu.hpp"

#include <lapack.h>

#include <cmath>

#include "bem/base/assertion.hpp"
#include "bem/base/memory.hpp"

namespace kerf::bem {

DenseLu::DenseLu(Eigen::MatrixXd matrix) : factors_(std::move(matrix)), pivots_(factors_.rows()) {
  KERF_ASSERT(factors_.rows() == factors_.cols());
  const auto n = static_cast<lapack_int>(factors_.rows());
  lapack_int info = 0;
  LAPACK_dgetrf(&n, &n, factors_.data(), &n, pivots_.data(), &info);
}

void DenseLu::raise_small_pivots(double size) {
  for (double& pivot : factors_.diagonal()) {
    if (std::abs(pivot) < size) pivot = 1;
  }
}

void DenseLu::solve_in_place(Eigen::Ref<Eigen::MatrixXd> right_sides) const {
  KERF_ASSERT(right_sides.rows() == factors_.rows());
  const auto n = static_cast<lapack_int>(factors_.rows());
  const auto n_sides = static_cast<lapack_int>(right_sides.cols());
  const auto stride = static_cast<lapack_int>(right_sides.outerStride());
  lapack_int info = 0;
  LAPACK_dgetrs("N", &n, &n_sides, factors_.data(), &n, pivots_.data(), right_sides.data(), &stride,
                &info);
}

long max_dense_size() {
  return static_cast<long>(std::sqrt(available_memory() / sizeof(double)));
}

}  // namespace kerf::bem
