#pragma once

// Where one part of a body swings about another, w is huge beside the strain that it carries.
// Rounding in the matrix then acts as a load. Iterative refinement on residuals of twice the
// precision takes that away, with the solver in double precision as an approximate inverse.

#include <Eigen/Core>
#include <functional>
#include <vector>

#include "bem/operator/right_sides.hpp"

namespace kerf::bem {

/// Each step sums over all pairs of nodes, which beyond this many unknowns takes over five seconds.
constexpr int largest_polished_size = 20'000;

/// An approximate solution of a system for a right side, global equations included.
using Corrector = std::function<Eigen::VectorXd(const Eigen::VectorXd&)>;

/// A change of a solution: of its unknowns, and of w and t at the nodes.
struct Deviation {
  Eigen::VectorXd x;
  Eigen::VectorXd nodal;
};

/// The highest modes of a panel, from which its error is judged.
constexpr int n_detail_modes = 4;

struct Polished {
  Eigen::VectorXd x;
  /// w and t at the nodes, less a polynomial on each panel that leaves those modes as they are. A
  /// body amplifies what its panels miss as it does rounding, so modes that lie below the rounding
  /// of w still count.
  Eigen::VectorXd details = {};
  /// Samples of the error that is left, whose effects on the results make up the estimate:
  /// - the response to rounding in the data, the particular fields and the node laws;
  /// - the rounding of w and t themselves, from which the results are read;
  /// - the last correction, which is large if the iteration has not converged.
  std::vector<Deviation> doubts = {};
  /// Products in twice the precision.
  int n_products = 0;
};

/// Improves the solution x for column `side`, until the correction is below the tolerance relative
/// to the largest unknown. It is deterministic if `correct` is.
[[nodiscard]] Polished polish(const System& system, const RightSides& sides, int side,
                              const Eigen::VectorXd& x, const Corrector& correct, double tolerance);

/// The relative error that a polished result has beside its doubts, from the error that rounding
/// would give it without polishing.
///
/// The shapes of the panels stay rounded, which changes a gap b in a body of size W by epsilon W /
/// b of itself. Rounding in the equations is amplified by (W / b)^2 or more, so the root of that
/// amplification bounds W / b. The precise integrals are amplified in full.
[[nodiscard]] double rounding_after_polish(double without);

}  // namespace kerf::bem
