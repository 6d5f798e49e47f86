#pragma once

#include <Eigen/Core>

namespace kerf::bem {

/// out += factor * left * right, by BLAS. Eigen's own product is built for the narrowest processor.
void add_product(double factor, const Eigen::Ref<const Eigen::MatrixXd>& left,
                 const Eigen::Ref<const Eigen::MatrixXd>& right, Eigen::Ref<Eigen::MatrixXd> out);

}  // namespace kerf::bem
