#pragma once

#include <kerf/bem/solve.hpp>

namespace kerf::bem {

struct SolverSettings {
  /// Of the panel integrals.
  double accuracy;
  Method method = Method::dense;
  /// Of GMRES, relative to the largest unknown.
  double tolerance = 1e-13;
  /// The share of the stress by which a node may break the law of contact.
  double contact_slack = 1e-10;
  /// Whether later load cases will use the factors, which speaks for the dense method.
  bool keeps_factors = false;
  /// Whether to polish the solutions, where the system is small enough (solvers/polish.hpp).
  bool polishes = false;
};

}  // namespace kerf::bem
