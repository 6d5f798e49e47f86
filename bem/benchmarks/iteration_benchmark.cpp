// Counts the iterations of GMRES as cracks, holes and kinks are added.

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <functional>
#include <random>
#include <string>
#include <vector>

#include <kerf/bem/solve.hpp>

namespace kerf {
namespace {

constexpr ElasticMaterial material{1, 0.25};

/// Draws an item, given its centre and an arm of random direction.
using Draw = std::function<void(Geometry&, Point, Vector)>;

void straight(Geometry& geometry, Point at, Vector arm) {
  geometry.add_polyline("items", {{at.x - arm.x, at.y - arm.y}, {at.x + arm.x, at.y + arm.y}});
}

void kinked(Geometry& geometry, Point at, Vector arm) {
  const Point end{at.x + 0.8 * arm.x - 0.6 * arm.y, at.y + 0.6 * arm.x + 0.8 * arm.y};
  geometry.add_polyline("items", {{at.x - arm.x, at.y - arm.y}, at, end});
}

/// One item in each unit cell of a square.
Geometry grid_of(int side, const Draw& draw) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> angles(0, 6.283);
  Geometry geometry;
  for (int row = 0; row < side; ++row) {
    for (int column = 0; column < side; ++column) {
      const double angle = angles(random);
      draw(geometry, {column + 0.5, row + 0.5}, {0.32 * std::cos(angle), 0.32 * std::sin(angle)});
    }
  }
  return geometry;
}

ElasticProblem cracked_plane(int side, const Draw& draw) {
  ElasticProblem problem(grid_of(side, draw), material);
  problem.add_crack("items", 1);
  return problem;
}

ElasticProblem clamped_plate_with_holes(int side) {
  Geometry geometry =
      grid_of(side, [](Geometry& to, Point at, Vector) { to.add_circle("items", at, 0.25); });
  const double size = side;
  geometry.add_polyline("clamp", {{0, 0}, {size, 0}});
  geometry.add_polyline("end", {{0, size}, {size, size}});
  for (const double x : {0.0, size}) geometry.add_polyline("sides", {{x, 0}, {x, size}});
  ElasticProblem problem(geometry, material);
  problem.set_displacement("clamp", {0, 0});
  problem.set_pressure("end", -1);
  return problem;
}

ElasticProblem rough_crack(int side) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> heights(0.1, 0.4);
  std::vector<Point> points(side * side + 2);
  for (int k = 0; Point & point : points) {
    point = {1.0 * k, (k % 2 == 0 ? 1 : -1) * heights(random)};
    ++k;
  }
  Geometry geometry;
  geometry.add_polyline("flaw", points);
  ElasticProblem problem(geometry, material);
  problem.add_crack("flaw", 1);
  return problem;
}

void print_row(const char* name, const std::function<ElasticProblem(int)>& problem_of) {
  std::printf("| %s |", name);
  for (const int side : {8, 16, 32}) {
    const ElasticSolution solution = solve(problem_of(side), {.method = Method::fast});
    std::printf(" %d%s |",
                std::ranges::max(solution.history(), {}, &Round::n_iterations).n_iterations,
                solution.converged() ? "" : " (not converged)");
    std::fflush(stdout);
  }
  std::puts("");
}

}  // namespace
}  // namespace kerf

int main(int argc, char** argv) {
  if (argc > 1) {
    std::puts("Usage: iteration_benchmark\n\nPrints the most iterations of GMRES in any round.");
    return std::string(argv[1]) == "--help" ? 0 : 2;
  }
  std::puts("| Number | 64 | 256 | 1,024 |\n|---|--:|--:|--:|");
  kerf::print_row("Straight cracks", [](int n) { return kerf::cracked_plane(n, kerf::straight); });
  kerf::print_row("Kinked cracks", [](int n) { return kerf::cracked_plane(n, kerf::kinked); });
  kerf::print_row("Holes in a clamped plate", kerf::clamped_plate_with_holes);
  kerf::print_row("Kinks in one crack", kerf::rough_crack);
}
