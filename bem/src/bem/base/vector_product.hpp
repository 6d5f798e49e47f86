#pragma once

#include <Eigen/Core>

namespace kerf::bem {

/// out += factor * matrix * x. Eigen's own product is built for the narrowest processor, and a call
/// of BLAS takes longer than a small one.
void add_vector_product(double factor, const Eigen::MatrixXd& matrix, const double* x, double* out);

/// out = matrix * x(columns).
void set_vector_product(const Eigen::MatrixXd& matrix, const double* x, const int* columns,
                        double* out);

}  // namespace kerf::bem
