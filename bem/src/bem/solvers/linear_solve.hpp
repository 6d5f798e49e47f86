#pragma once

#include "bem/operator/system.hpp"
#include "bem/solvers/dense_lu.hpp"
#include "bem/solvers/densities.hpp"

namespace kerf::bem {

/// LU factors, with what identifies their matrix on a given mesh.
struct Factors {
  DenseLu lu;
  SparseRows expansion;
  SparseRows local;
};

/// Solves the system by the method that the settings call for, and fills in the densities.
/// `earlier` is a guess for GMRES, if it belongs to the same model, or a source of factors.
void solve_system(const System& system, const SolverSettings& settings, const Densities* earlier,
                  Densities& densities);

}  // namespace kerf::bem
