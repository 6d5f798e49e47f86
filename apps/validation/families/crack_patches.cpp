// A straight crack in the plane with a narrow patch of pressure or shear on its faces, or with a
// Dugdale strip at a tip. K follows from the weight function.

#include "families.hpp"
#include "made/patch.hpp"
#include "made/straight_crack.hpp"

namespace kerf::validation {
namespace {

/// The K at the tip `end` of a unit load on the patch.
double patch_intensity(const Patch& patch, double end) {
  double sum = 0;
  for (const auto [x, load] : patch.shares()) sum += load * weight_function(x, end);
  return sum;
}

/// The same for the strip of this width at the tip 1. With x = cos(t) the weight function is
/// (1 + end cos(t)) / sqrt(pi).
double strip_intensity(double width, double end) {
  const double angle = 2 * std::asin(std::sqrt(width / 2));
  return (angle + end * std::sin(angle)) / std::sqrt(pi);
}

}  // namespace

Case draw_crack_patches(int seed) {
  Random random(seed);
  const Medium medium = random_medium(random, Physics::elasticity);
  const bool is_strip = random.chance(0.4);
  Patch patch = random_patch(random, is_strip ? 1 : 3);
  Stress remote{random.uniform(-1, 1), random.uniform(0.3, 1), random.uniform(-0.3, 0.3)};
  // The pressure, plus i times the shear.
  Complex load =
      (random.chance(0.6) ? 1 : std::polar(1.0, random.uniform(-1.5, 1.5))) / patch.area();
  if (is_strip) {
    // Half of the patch lies beyond the tip. The other half takes up to 90% of the tip's KI away.
    patch.center = 1;
    patch.half_width *= 2;
    load = -random.uniform(0.1, 0.9) * remote.yy * std::sqrt(pi) /
           strip_intensity(patch.half_width, 1);
  } else if (random.chance(0.4)) {
    remote = {};
  }

  Body body(random, medium);
  const Frame& frame = body.frame();
  body.geometry().add_polyline("flaw", frame.place_all({-1, 1}));
  for (const double end : {-1, 1}) {
    const double weight =
        is_strip ? strip_intensity(patch.half_width, end) : patch_intensity(patch, end);
    body.add_tip(end, std::sqrt(pi) * Complex(remote.yy, remote.xy) + weight * load,
                 remote.xx - remote.yy - load.real() * patch.height_at(end));
  }
  body.reference().sizes.gradient = std::max(std::abs(load), remote.yy);
  Case drawn = body.finish((is_strip ? "Dugdale strip, " : "crack face, ") + patch.description(),
                           1 / patch.half_width);
  set_remote(drawn, frame, medium, uniform_state(remote));
  std::get<ElasticProblem>(drawn.problem)
      .add_crack("flaw", patch.data(frame, load.real()),
                 load.imag() == 0 ? 0.0 : patch.data(frame, load.imag()));
  return drawn;
}

}  // namespace kerf::validation
