// Solves a problem that is given as text, and prints its results as the command does.

#include <iostream>

#include <kerf/io/problem_file.hpp>

int main() try {
  kerf::ProblemFile file = kerf::parse_problem(R"(
    physics = "potential"
    [[curve]]
    name = "rim"
    circle = { center = [0, 0], radius = 1 }
    [boundary.rim]
    potential = "x^2 - y^2"
  )");
  file.options.probes = {{0.5, 0}};
  const kerf::Results results = kerf::solve(file);
  std::cout << kerf::to_text(results);

  const auto solution = results.solution<kerf::PotentialSolution>();
  std::cout << "u = " << solution->probes()[0].potential.value() << '\n';
  return results.converged() ? 0 : 3;
} catch (const kerf::InputError& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
