#include "bem/base/dense_lu.hpp"

// LAPACK's own header, or else the one that comes with OpenBLAS. The routines are the same.
#if __has_include(<lapack.h>)
#include <lapack.h>
#else
#include <f77blas.h>
#define LAPACK_dgetrf BLASFUNC(dgetrf)
#define LAPACK_dgetrs BLASFUNC(dgetrs)
#endif

#include <cmath>

#include "bem/base/assertion.hpp"
#include "bem/base/memory.hpp"

namespace kerf::bem {

DenseLu::DenseLu(Eigen::MatrixXd matrix) : factors_(std::move(matrix)), pivots_(factors_.rows()) {
  KERF_ASSERT(factors_.rows() == factors_.cols());
  auto n = static_cast<int>(factors_.rows());
  int info = 0;
  if (n > 0) LAPACK_dgetrf(&n, &n, factors_.data(), &n, pivots_.data(), &info);
}

void DenseLu::raise_small_pivots(double size) {
  for (double& pivot : factors_.diagonal()) {
    if (std::abs(pivot) < size) pivot = 1;
  }
}

void DenseLu::solve_in_place(Eigen::Ref<Eigen::MatrixXd> right_sides) const {
  KERF_ASSERT(right_sides.rows() == factors_.rows());
  if (right_sides.size() == 0) return;
  auto n = static_cast<int>(factors_.rows());
  auto n_sides = static_cast<int>(right_sides.cols());
  auto stride = static_cast<int>(right_sides.outerStride());
  int info = 0;
  char no_transpose = 'N';
  // It only reads the factors, but OpenBLAS does not declare them const.
  LAPACK_dgetrs(&no_transpose, &n, &n_sides, const_cast<double*>(factors_.data()), &n,
                const_cast<int*>(pivots_.data()), right_sides.data(), &stride, &info);
}

Eigen::MatrixXd DenseLu::times(Eigen::MatrixXd x) const {
  for (auto column : x.colwise()) {
    column = factors_.triangularView<Eigen::Upper>() * column.eval();
    column = factors_.triangularView<Eigen::UnitLower>() * column.eval();
  }
  for (Eigen::Index i = x.rows() - 1; i >= 0; --i) x.row(i).swap(x.row(pivots_[i] - 1));
  return x;
}

long max_dense_size() {
  return static_cast<long>(std::sqrt(available_memory() / sizeof(double)));
}

}  // namespace kerf::bem
