// Strips up to 10,000 times as long as they are deep: cantilevers and cooling fins.

#include "families.hpp"
#include "made/body.hpp"

namespace kerf::validation {
namespace {

/// The loads on the end x = 1 of a beam that starts at x = 0.
struct EndLoads {
  double axial;
  double shear;
  double moment;
};

/// Timoshenko's exact field. On the root the mean of u and of y u vanish, and v does on the axis.
Field beam_field(const Medium& medium, double depth, EndLoads loads) {
  const double young = 4 * medium.stiffness / (medium.kappa() + 1);
  const double poisson = (3 - medium.kappa()) / (medium.kappa() + 1);
  const double square = depth * depth;
  const double inertia = depth * square / 12;
  const double pull = loads.axial / depth;
  const double shear = loads.shear / inertia;
  const double root = (loads.moment + loads.shear) / inertia;
  const double warping = shear * (2 + poisson) * square / 40;
  const double rotation = shear * (1 + poisson) * square / 4 - warping;
  return {medium, [=](Complex z) {
            const double x = z.real();
            const double y = z.imag();
            const double bending = loads.moment / inertia + shear * (1 - x);
            const double u = pull * x - (root - shear * x / 2) * x * y + warping * y -
                             shear * (2 + poisson) * y * y * y / 6;
            const double v = poisson * y * (bending * y / 2 - pull) +
                             (root / 2 - shear * x / 6) * x * x + rotation * x;
            const double parabola = (square / 4 - y * y) / 2;
            return State{Complex(u, v) / young,
                         {pull - bending * y, shear * parabola},
                         shear * parabola,
                         {pull * y + bending * parabola, shear * y * (square / 8 - y * y / 6)}};
          }};
}

/// u = cos(m y) cosh(m (1 - x)), whose faces lose heat with the coefficient k m tan(m depth / 2).
Field fin_field(const Medium& medium, double m) {
  return {
      medium, [=](Complex z) {
        return state_of(medium, z, {std::cosh(m * (z - 1.0)), m * std::sinh(m * (z - 1.0))}, {});
      }};
}

/// The long faces get no condition.
Body strip(Random& random, const Field& field, double depth, Support root) {
  Body body(random, field.medium);
  const Complex half = i * depth / 2.0;
  body.add_side({"root", field, root}, half, -half);
  body.add_side({"lower", field}, -half, 1.0 - half);
  body.add_side({"end", field, Support::loaded}, 1.0 - half, 1.0 + half);
  body.add_side({"upper", field}, 1.0 + half, half);
  body.cover(half, field);
  body.cover(1, field);
  body.add_boundary_probe(1, field);
  // A clamp's disturbance dies as exp(-4.2 x / depth), which is nothing ten depths away.
  body.add_probe({random.uniform(0.35, 0.9), depth * random.uniform(-0.45, 0.45)}, field);
  body.add_boundary_probe(random.uniform(0.35, 0.9) + half, field);
  return body;
}

/// Rounding changes the depth by its own size over the depth, and a beam's stiffness goes with the
/// cube of that.
constexpr double depth_power = 3;

Case fin(Random& random, const Medium& medium, double depth) {
  const double m = random.uniform(0.3, 4);
  const Body body = strip(random, fin_field(medium, m), depth, Support::held);
  Case drawn = body.finish(figure("fin, aspect", 1 / depth), m / depth);
  const double coefficient = medium.stiffness * m * std::tan(m * depth / 2) / body.frame().size;
  for (const char* face : {"lower", "upper"})
    std::get<PotentialProblem>(drawn.problem).set_robin(face, coefficient, 0);
  return drawn;
}

Case cantilever(Random& random, Medium medium, double depth) {
  const bool is_clamped = random.chance(0.5);
  if (is_clamped && random.chance(0.5)) medium.poisson = 0;
  // Each load gives a stress of about 1 at the root.
  const double unit = depth * depth / 6;
  const EndLoads loads{random.chance(0.5) ? 0 : depth * random.uniform(-1, 1),
                       random.chance(0.25) ? 0 : unit, unit * random.uniform(0.1, 1)};
  const Body body = strip(random, beam_field(medium, depth, loads), depth,
                          is_clamped ? Support::none : Support::held);
  Case drawn = body.finish(figure(is_clamped ? "clamped, aspect" : "cantilever, aspect", 1 / depth),
                           depth_power / depth);
  if (!is_clamped) return drawn;
  std::get<ElasticProblem>(drawn.problem).set_displacement("root", {0, 0});
  // The clamp leaves the totals and the far stresses exact, and adds a rigid motion. Holding back
  // the root's contraction turns the beam, and holding back its warping only shifts it.
  drawn.reference.own_value_error =
      medium.poisson * depth + (loads.shear == 0 ? 0 : std::pow(depth, 3));
  return drawn;
}

}  // namespace

Case draw_slender(int seed) {
  Random random(seed);
  const double depth = log_uniform(random, -4, -1.5);
  if (random.chance(0.25)) return fin(random, random_medium(random, Physics::potential), depth);
  return cantilever(random, random_medium(random, Physics::elasticity), depth);
}

}  // namespace kerf::validation
