// Polygons with arcs, holes and cracks, under a mix of conditions. Tests pin some of these problems
// by their seeds, so the order in which numbers are drawn must not change.

#include <cmath>

#include "exact_fields.hpp"
#include "families.hpp"

namespace kerf::validation {
namespace {

std::vector<std::string> walls_of(const Shape& shape) {
  std::vector<std::string> walls = shape.sides;
  walls.insert(walls.end(), shape.holes.begin(), shape.holes.end());
  return walls;
}

/// A smooth function of about this size.
ScalarField random_function(const Shape& shape, Random& random, double size) {
  const Complex wave = 2.0 * random.complex();
  const double phase = random.uniform(0, 6);
  return [=, origin = shape.origin, length = shape.size](Point p) {
    return size * std::sin(((to_complex(p) - origin) / length * wave).real() + phase);
  };
}

template <class F>
VectorField components_of(F f) {
  return {[f](Point p, Vector n) { return f(p, n).real(); },
          [f](Point p, Vector n) { return f(p, n).imag(); }};
}

ElasticMaterial random_material(Random& random) {
  return {std::pow(10.0, random.uniform(0, 11)), random.uniform(0, 0.49),
          random.chance(0.5) ? Plane::strain : Plane::stress};
}

Case case_of(std::string kind, AnyProblem problem, const Shape& shape) {
  return {.kind = std::move(kind),
          .problem = std::move(problem),
          .probes = shape.probes,
          .size_points = shape.boundary_points,
          .probes_may_be_outside = true};
}

/// `load_size` is that of a boundary total. A hundredth of it is the scale where they all vanish.
Case with_tighter_solve(Case drawn, double load_size) {
  drawn.source = Source::tighter_solve;
  drawn.reference.sizes.total = 0.01 * load_size;
  return drawn;
}

Case exact_potential(Random& random) {
  const Shape shape = random_shape(random, true, Cracks::simple);
  const ExactPotential exact(shape, random);
  const double k = std::pow(10.0, random.uniform(-3, 3));
  const auto flux = [=](Point p, Vector n) {
    return k * (exact.gradient(p) / to_complex(n)).real();
  };
  const double coefficient = k / shape.size * std::pow(10.0, random.uniform(-1, 2));

  PotentialProblem problem(shape.geometry, {k});
  for (const std::string& crack : shape.cracks) problem.add_crack(crack);
  for (const std::string& wall : walls_of(shape)) {
    const int choice = wall == shape.sides[0] ? 0 : random.pick(3);
    if (choice == 0) problem.set_potential(wall, [=](Point p) { return exact.potential(p); });
    if (choice == 1) problem.set_flux(wall, flux);
    if (choice == 2) {
      problem.set_robin(wall, coefficient, [=](Point p, Vector n) {
        return exact.potential(p) + flux(p, n) / coefficient;
      });
    }
  }
  Case drawn = case_of("potential, exact", problem, shape);
  Answers& answers = drawn.reference.answers;
  for (const Complex end : shape.crack_ends)
    answers.tips.push_back({to_point(end), k * exact.intensity(to_point(end))});
  for (const Point p : shape.probes)
    answers.probes.push_back(
        answer_of(PotentialProbe{p, exact.potential(p), to_point(exact.gradient(p))}));
  return drawn;
}

Case exact_elastic(Random& random) {
  const Shape shape = random_shape(random, true, Cracks::simple);
  const ElasticMaterial material = random_material(random);
  const ExactElastic exact(shape, material, random);
  const VectorField displacement =
      components_of([=](Point p, Vector) { return exact.displacement(p); });

  ElasticProblem problem(shape.geometry, material);
  for (const std::string& crack : shape.cracks) problem.add_crack(crack);
  for (const std::string& wall : walls_of(shape)) {
    const int choice = wall == shape.sides[0] ? 0 : random.pick(5);
    if (choice == 0) {
      problem.set_displacement(wall, displacement);
      continue;
    }
    problem.set_traction(wall,
                         components_of([=](Point p, Vector n) { return exact.traction(p, n); }));
    if (choice == 1) problem.set_displacement_y(wall, displacement.y);
    if (choice == 2) {
      problem.set_displacement_normal(
          wall, [=](Point p, Vector n) { return (exact.displacement(p) / to_complex(n)).real(); });
    }
  }
  Case drawn = case_of("elasticity, exact", problem, shape);
  Answers& answers = drawn.reference.answers;
  for (const Complex end : shape.crack_ends)
    answers.tips.push_back({to_point(end), exact.intensity(), exact.t_stress()});
  for (const Point p : shape.probes)
    answers.probes.push_back({exact.displacement(p), exact.stress(p)});
  return drawn;
}

Case singular_potential(Random& random) {
  const Shape shape = random_shape(random, random.chance(0.7), Cracks::any);
  const double k = std::pow(10.0, random.uniform(-3, 3));
  PotentialProblem problem(shape.geometry, {k});
  for (const std::string& crack : shape.cracks) problem.add_crack(crack);
  if (shape.sides.empty()) problem.set_remote_gradient(to_point(random.direction()));

  const ScalarField potential = random_function(shape, random, shape.size);
  for (const std::string& wall : walls_of(shape)) {
    const int choice = wall == "side1" ? 0 : random.pick(5);
    if (choice == 0) problem.set_potential(wall, potential);
    if (choice == 1) problem.set_flux(wall, random_function(shape, random, k));
    if (choice == 2)
      problem.set_robin(wall, 3 * k / shape.size, shape.size * random.uniform(-1, 1));
    if (choice == 3 && wall.starts_with("hole"))
      problem.set_floating(wall, k * shape.size * random.uniform(-1, 1));
    // The potential jumps at the ends of this one, if its neighbours are held too.
    if (choice == 3 && wall == "side2") problem.set_potential(wall, shape.size);
  }
  return with_tighter_solve(case_of("potential, singular", problem, shape), k * shape.size);
}

Case singular_elastic(Random& random) {
  const Shape shape = random_shape(random, random.chance(0.7), Cracks::any);
  ElasticProblem problem(shape.geometry, random_material(random));
  for (const std::string& crack : shape.cracks)
    problem.add_crack(crack, random.chance(0.3) ? 1 : 0);
  if (shape.sides.empty())
    problem.set_remote_stress({random.uniform(0, 1), 1, random.uniform(-0.5, 0.5)});

  for (const std::string& wall : walls_of(shape)) {
    const int choice = wall == "side1" ? 0 : wall == "side3" ? 1 : random.pick(7);
    if (choice == 0) problem.set_displacement(wall, {0, 0});
    if (choice == 1 && !shape.sides.empty()) {
      problem.set_traction(wall,
                           {random_function(shape, random, 1), random_function(shape, random, 1)});
    }
    if (choice == 2) problem.set_pressure(wall, random.uniform(-1, 1));
    if (choice == 3 && wall == "side2") problem.set_displacement_normal(wall, 0);
  }
  return with_tighter_solve(case_of("elasticity, singular", problem, shape), shape.size);
}

}  // namespace

Case draw_general(int seed) {
  Random random(seed);
  switch (seed % 6) {
    case 0:
      return exact_potential(random);
    case 1:
      return exact_elastic(random);
    case 2:
    case 3:
      return singular_potential(random);
    default:
      return singular_elastic(random);
  }
}

}  // namespace kerf::validation
