#pragma once

#include <Eigen/Core>

#include "bem/operator/right_sides.hpp"

namespace kerf::bem {

struct DenseSystem {
  Eigen::MatrixXd matrix;
  Eigen::MatrixXd right_sides;
};

/// Forms the whole matrix. Threads share out its rows, so the result does not depend on them.
DenseSystem assemble_dense(const System& system, const RightSides& sides, double accuracy,
                           InstructionSet instructions = widest_instructions());

/// The same right sides, for a matrix that is already factorised.
Eigen::MatrixXd assemble_right_sides(const System& system, const RightSides& sides,
                                     double accuracy);

}  // namespace kerf::bem
