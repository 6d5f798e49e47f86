#pragma once

#include <Eigen/Core>
#include <span>

#include "bem/operator/right_sides.hpp"

namespace kerf::bem {

struct DenseSystem {
  Eigen::MatrixXd matrix;
  Eigen::MatrixXd right_sides;
};

/// Forms the whole matrix. Threads share out its rows, so the result does not depend on them.
DenseSystem assemble_dense(const System& system, const RightSides& sides, double accuracy,
                           InstructionSet instructions = widest_instructions());

/// The entries in some rows and columns. The rows are in order, and hold all of a node's or none.
Eigen::MatrixXd assemble_part(const System& system, std::span<const int> rows,
                              std::span<const int> columns, double accuracy);

/// The right sides of assemble_dense(), for a matrix that is already factorised.
Eigen::MatrixXd assemble_right_sides(const System& system, const RightSides& sides,
                                     double accuracy);

}  // namespace kerf::bem
