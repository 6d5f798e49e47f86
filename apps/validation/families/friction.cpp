// Cracks whose faces touch, with Coulomb friction. On a straight crack in the plane, opening and
// sliding do not act on each other except through the friction, which gives closed forms.

#include "families.hpp"
#include "made/straight_crack.hpp"

namespace kerf::validation {
namespace {

Field uniform_field(const Medium& medium, const Stress& s) {
  return rational_field(medium, {{1, (s.xx + s.yy) / 4, Complex((s.yy - s.xx) / 2, s.xy)}});
}

/// What a crack from -a to a adds to a uniform field when it sheds this much shear.
Field slip_field(const Medium& medium, double a, double shear) {
  return {medium, [=](Complex z) {
            const Complex root = (z + a) * std::sqrt((z - a) / (z + a));
            const Jet jet{root - z, z / root - 1.0, -a * a / (root * root * root)};
            const Complex factor = -i * shear / 2.0;
            return state_about_axis(medium, z, factor * jet, std::conj(factor) * jet);
          }};
}

Case with_friction(Case drawn, const std::string& crack, double friction) {
  std::get<ElasticProblem>(drawn.problem).set_friction(crack, friction);
  return drawn;
}

/// A shut crack in a polygon slips all along by the shear beyond friction, or sticks.
Case shut_crack(Random& random, const Medium& medium, double friction) {
  const double a = random.uniform(0.2, 0.8);
  const double excess = random.chance(0.25) ? 0 : log_uniform(random, -2, 0);
  const double sign = random_sign(random);
  const double shear = sign * (excess > 0 ? friction + excess : friction * random.uniform(0, 0.95));
  const Stress stress{random.uniform(-1, 0), -1, shear};
  const Field field = uniform_field(medium, stress) + slip_field(medium, a, sign * excess);
  Body body(random, medium);
  body.add_outline(random, field);
  body.add_crack({-a, a});
  for (const double end : {-a, a})
    body.add_tip(end, i * sign * excess * std::sqrt(pi * a), stress.xx);
  if (excess == 0) body.reference().sizes.intensity = std::sqrt(pi * a * body.frame().size);
  body.add_probe({a * random.uniform(-0.9, 0.9), log_uniform(random, -8, -1)}, field);
  return with_friction(body.finish(excess > 0 ? "slipping" : "stuck", excess > 0 ? 1 / excess : 1),
                       "crack", friction);
}

/// The load x - zero on the faces moves them on the stretch from 1 - 2 b to 1, where b is such
/// that K vanishes at its inner end.
struct Zone {
  double b;

  [[nodiscard]] double zero() const { return 1 - 1.5 * b; }
  [[nodiscard]] double intensity() const { return b * std::sqrt(pi * b); }
  /// What the faces exert on each other at an x before the zone. It is largest at -1.
  [[nodiscard]] double reaction(double x) const {
    return (zero() + b - x) * std::sqrt((1 - 2 * b - x) / (1 - x));
  }
  /// The K at a tip of a load equal to the reaction. With x as a cosine the integrand is periodic
  /// and analytic, so the midpoint rule is good to rounding for b of 0.05 or more.
  [[nodiscard]] double reaction_intensity(double end) const {
    constexpr int n_nodes = 100;
    double sum = 0;
    for (int k = 0; k < n_nodes; ++k) {
      const double angle = pi * (k + 0.5) / n_nodes;
      const double x = (1 - b) * std::cos(angle) - b;
      sum += reaction(x) * weight_function(x, end) * (1 - b) * std::sin(angle);
    }
    return sum * pi / n_nodes;
  }
};

/// A crack in the plane that slips in part and sticks elsewhere, or opens in part and slips
/// elsewhere.
Case crack_with_zone(Random& random, const Medium& medium, double friction) {
  const Zone zone{random.uniform(0.05, 0.95)};
  const bool opens = random.chance(0.6);
  const double sign = random_sign(random);
  Body body(random, medium);
  const Frame frame = body.frame();
  body.geometry().add_polyline("flaw", frame.place_all({-1, 1}));
  const auto ramp = [=](Point p) { return frame.local(p).real() - zone.zero(); };
  ScalarField pressure = ramp;
  ScalarField shear;
  if (opens) {
    // The shear exceeds the friction everywhere, so all of the shut part slips one way.
    const double load = friction * zone.reaction(-1) + random.uniform(0.05, 1);
    shear = sign * load;
    for (const double end : {-1, 1}) {
      const double sliding = load * std::sqrt(pi) - friction * zone.reaction_intensity(end);
      body.add_tip(end, {end > 0 ? zone.intensity() : 0, sign * sliding});
    }
  } else {
    // The shear falls by no more than the friction, so the stuck part does not slip back.
    const double slope = friction / zone.reaction(-1);
    pressure = -1.0;
    shear = [=](Point p) { return sign * (friction + slope * ramp(p)); };
    body.add_tip(-1, 0);
    body.add_tip(1, i * sign * slope * zone.intensity());
  }
  Case drawn =
      body.finish(opens ? "open and slipping" : "slipping and stuck", 1 / (zone.b * zone.b));
  std::get<ElasticProblem>(drawn.problem).add_crack("flaw", pressure, shear);
  return with_friction(drawn, "flaw", friction);
}

/// A kinked or curved crack in the plane, for which there is no closed form.
Case bent_crack(Random& random, const Medium& medium, double friction) {
  Body body(random, medium);
  const Frame& frame = body.frame();
  const double turn = random.uniform(0.3, 1.4);
  const bool is_kinked = random.chance(0.5);
  if (is_kinked) {
    body.geometry().add_polyline(
        "flaw", frame.place_all({-1, 0, std::polar(random.uniform(0.2, 1), turn)}));
  } else {
    body.geometry().add_curve(
        "flaw", [&](double t) { return frame.place(std::polar(1.0, t) * i - i); }, -turn, turn);
  }
  Case drawn = body.finish(is_kinked ? "kinked" : "curved", 1);
  // The shear exceeds the friction on the x axis, so that some part slips.
  const Stress remote{random.uniform(-0.5, 0.5), -1, -friction - random.uniform(0.2, 1)};
  set_remote(drawn, frame, medium, uniform_state(remote));
  std::get<ElasticProblem>(drawn.problem).add_crack("flaw");
  drawn.source = Source::tighter_solve;
  drawn.probes = frame.place_all({{-0.2, 0.3}});
  drawn.size_points = frame.place_all({{-0.5, 0.05}, {-0.5, -0.3}, {0.1, -0.1}});
  return with_friction(drawn, "flaw", friction);
}

}  // namespace

Case draw_friction(int seed) {
  Random random(seed);
  const Medium medium = random_medium(random, Physics::elasticity);
  const double friction = random.uniform(0.05, 1);
  if (random.chance(0.15)) return bent_crack(random, medium, friction);
  return random.chance(0.35) ? shut_crack(random, medium, friction)
                             : crack_with_zone(random, medium, friction);
}

}  // namespace kerf::validation
