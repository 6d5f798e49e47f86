// Solves a crack at a hole, and writes the command's report into the folder "cracked-hole".

#include <kerf/bem/solve.hpp>
#include <kerf/report/report.hpp>

int main() {
  kerf::Geometry geometry;
  geometry.add_circle("hole", {0, 0}, 1);
  geometry.add_polyline("flaw", {{1, 0}, {1.5, 0}});
  kerf::ElasticProblem plate(geometry, {.young = 210e3, .poisson = 0.3});
  plate.add_crack("flaw");
  plate.set_remote_stress({.yy = 100});
  const kerf::ElasticSolution solution = kerf::solve(plate);

  const kerf::Results results = kerf::results_of(plate, solution);
  kerf::write_report(results, "cracked-hole");
  return results.converged() ? 0 : 1;
}
