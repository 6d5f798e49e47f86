// Ligaments down to 1e-6 of the body: between two cracks, a crack and a wall, or a hole and a wall.

#include "families.hpp"
#include "made/body.hpp"

namespace kerf::validation {
namespace {

/// Two cracks run in from the sides of a rectangle and leave |x| < b. The field is that of two
/// half-planes joined there, which pass a force or a flux.
Case double_edge_cracks(Random& random, const Medium& medium, double width) {
  const double b = width / 2;
  const Complex factor = medium.is_elastic() ? std::polar(1.0, random.uniform(-1.2, 1.2)) : -i;
  // Each half keeps to its own side of the cracks, whatever rounding does.
  const auto half = [&](double side) {
    return Field{medium, [=](Complex z) {
                   z.imag(std::copysign(z.imag(), side));
                   const Complex root = std::sqrt(-(z - b)) * std::sqrt(z + b);
                   const Jet jet{std::asin(z / b), 1.0 / root, z / (root * root * root)};
                   return state_about_axis(medium, z, factor * jet, std::conj(factor) * jet);
                 }};
  };
  Body body(random, medium);
  for (const double side : {1, -1}) {
    const Field field = half(side);
    const std::string name = side > 0 ? "upper" : "lower";
    const Complex up = i * random.uniform(0.6, 1.2);
    body.add_side({name + "1", field, Support::loaded}, side, side * (1.0 + up));
    body.add_side({name + "2", field, side < 0 ? Support::held : random_support(random)},
                  side * (1.0 + up), side * (up - 1.0));
    body.add_side({name + "3", field, Support::loaded}, side * (up - 1.0), -side);
    body.add_crack({side, side * b});
    body.add_tip(side * b,
                 std::sqrt(pi / b) * (medium.is_elastic() ? 2.0 * std::conj(factor) : -side), 0);
    body.add_probe(side * up * log_uniform(random, side > 0 ? std::log10(b) : -1, -0.1), field);
  }
  Case drawn = body.finish(figure("double edge cracks, ligament", width), 1 / b);
  // Tips that are out of line by d turn the share d / b of the stress between them into T.
  const Frame& frame = body.frame();
  const double stress =
      std::abs(drawn.reference.answers.tips[0].intensity) / std::sqrt(pi * b * frame.size);
  drawn.reference.own_t_error = frame.rounding() / b * stress;
  return drawn;
}

/// Gregory's closed form for a disc of diameter 1 with a radial edge crack of any depth, under a
/// uniform tension. The ligament is bent.
Case cracked_disc(Random& random, const Medium& medium, double width) {
  // K over sigma sqrt(pi a) for an edge crack in a half-plane.
  constexpr double half_plane_factor = 1.1215222552307;
  // The digits given.
  constexpr double factor_error = 1e-13;
  Body body(random, medium);
  body.geometry().add_circle("rim", body.frame().place(-0.5), body.frame().size / 2);
  body.add_crack({-1, -width});
  body.add_tip(-width, half_plane_factor * std::sqrt(pi * (1 - width)) / std::pow(width, 1.5));
  body.reference().own_error = factor_error;
  Case drawn = body.finish(figure("cracked disc, ligament", width), 1.5 / width);
  std::get<ElasticProblem>(drawn.problem).set_pressure("rim", -1);
  return drawn;
}

/// A round hole close to the wall of a disc. The field has poles at the two points that are each
/// other's images in both circles, where the true fields of such a gap have theirs.
Case hole_near_wall(Random& random, const Medium& medium, double width) {
  const double radius = random.uniform(0.2, 0.6);
  // The wall is the unit circle about -1, and the poles are at -inner and inner / (1 - inner).
  const double center = -radius - width;
  const double product = width * (2 * radius + width) / (1 + center);
  const double inner = std::sqrt(product * product / 4 + product) - product / 2;
  const Field field = rational_field(
      medium, {{-1, inner * random.direction(), inner * random.complex(), -inner},
               {-1, inner * random.direction(), inner * random.complex(), inner / (1 - inner)},
               {1, random.complex(), random.complex()}});
  Body body(random, medium);
  body.add_circle({"wall", field, Support::held}, -1, 1);
  body.add_circle({"hole", field, random.chance(0.5) ? Support::held : Support::loaded}, center,
                  -radius);
  body.cover(0, field);
  body.add_probe(-width / 2, field);
  body.add_probe({-1.5, 0.3}, field);
  return body.finish(figure("hole near a wall, ligament", width), 1 / width);
}

}  // namespace

Case draw_ligaments(int seed) {
  Random random(seed);
  const double width = log_uniform(random, -6, -1);
  if (random.chance(0.3))
    return cracked_disc(random, random_medium(random, Physics::elasticity), width);
  const Medium medium = random_medium(random, random_physics(random));
  return random.chance(0.6) ? double_edge_cracks(random, medium, width)
                            : hole_near_wall(random, medium, width);
}

}  // namespace kerf::validation
