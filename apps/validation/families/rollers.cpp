// Discs and rings that are held only along the normal, and so are free to turn. They are typed
// circles, or meshed with second-order elements.

#include "families.hpp"
#include "made/body.hpp"
#include "made/quadratic_mesh.hpp"

namespace kerf::validation {
namespace {

/// A Laurent series about the centre. Only the imaginary parts of z in phi and of 1 / z in psi
/// would turn a circle or put a torque on it. Without them the field has no mean rotation, as
/// kerf's solution has none.
Field ring_field(Random& random, const Medium& medium, double hole) {
  std::vector<Term> terms{{1, random.uniform(-0.5, 0.5), random.direction()},
                          {2, 0.2 * random.complex(), 0.2 * random.complex()}};
  if (hole > 0) {
    const double strength = hole * hole;
    terms.push_back({-1, strength * random.complex(), strength * random.uniform(-1, 1)});
  }
  return rational_field(medium, terms);
}

}  // namespace

Case draw_rollers(int seed) {
  Random random(seed);
  const Medium medium = random_medium(random, Physics::elasticity);
  const double hole = random.chance(0.75) ? random.uniform(0.2, 0.7) : 0;
  const Field field = ring_field(random, medium, hole);
  const int n_elements = random.chance(0.4) ? 8 + random.pick(13) : 0;
  // The roller is on the rim, on the hole, or on both.
  const int choice = hole > 0 ? random.pick(3) : 0;

  Body body(random, medium);
  std::vector<Loop> loops;
  for (const double radius : {1.0, -hole}) {
    if (radius == 0) continue;
    const bool rolls = choice != (radius > 0 ? 1 : 0);
    const Wall wall{radius > 0 ? "rim" : "hole", field, rolls ? Support::mixed : Support::loaded};
    const auto path = [=](double t) {
      return std::polar(std::abs(radius), std::copysign(2 * pi * t, radius));
    };
    if (n_elements == 0) {
      body.add_circle(wall, 0, radius);
    } else {
      body.add_wall(wall, path);
      loops.push_back({wall.name, path, n_elements});
    }
  }
  body.add_probe(random.direction() * ((1 + hole) / 2), field);
  const std::string kind = hole > 0 ? "ring" : "disc";
  if (n_elements == 0) {
    const Complex rim = random.direction();
    body.add_probe_near(random, rim, -0.2 * rim, field);
    return body.finish(kind, 10);
  }
  body.geometry() = quadratic_mesh(body.frame(), loops);
  // The elements' normals miss the centre by about this angle. That holds the rotation with a
  // stiffness of its square, against the torque that rounding leaves in the data.
  const double skew = std::pow(2 * pi / n_elements, 3) / 100;
  body.reference().own_value_error = body.frame().rounding() / (skew * skew);
  return body.finish(kind + ", " + std::to_string(n_elements) + " second-order elements", 10);
}

}  // namespace kerf::validation
