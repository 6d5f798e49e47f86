#include "bem/base/dense_product.hpp"

#include <cblas.h>

#include "bem/base/assertion.hpp"

namespace kerf::bem {

void add_product(double factor, const Eigen::Ref<const Eigen::MatrixXd>& left,
                 const Eigen::Ref<const Eigen::MatrixXd>& right, Eigen::Ref<Eigen::MatrixXd> out) {
  KERF_ASSERT(left.cols() == right.rows() && out.rows() == left.rows() &&
              out.cols() == right.cols());
  if (out.size() == 0 || left.cols() == 0) return;
  const auto as_int = [](Eigen::Index size) { return static_cast<int>(size); };
  cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, as_int(out.rows()), as_int(out.cols()),
              as_int(left.cols()), factor, left.data(), as_int(left.outerStride()), right.data(),
              as_int(right.outerStride()), 1, out.data(), as_int(out.outerStride()));
}

}  // namespace kerf::bem
