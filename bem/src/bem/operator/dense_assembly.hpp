#pragma once

#include <Eigen/Core>

#include "bem/operator/system.hpp"

namespace kerf::bem {

struct DenseSystem {
  Eigen::MatrixXd matrix;
  Eigen::VectorXd right_side;
};

/// Forms the whole matrix. Threads share out its rows, so the result does not depend on them.
DenseSystem assemble_dense(const Model& model, const Discretisation& mesh, const System& system,
                           double accuracy, InstructionSet instructions = widest_instructions());

/// The same right side, for a matrix that is already factorised.
Eigen::VectorXd assemble_right_side(const Model& model, const Discretisation& mesh,
                                    const System& system, double accuracy);

}  // namespace kerf::bem
