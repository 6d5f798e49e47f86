// Good conductors or stiff parts that touch at a point, or touch the end of a held edge. The
// exponent there is near 0, so that much of the load passes through the last panel.

#include "families.hpp"
#include "made/self_dual.hpp"
#include "made/wedge_body.hpp"

namespace kerf::validation {
namespace {

void add_region(Body& body, const std::string& name, const std::vector<Complex>& corners,
                const Medium& medium) {
  body.geometry().add_polygon(name, body.frame().place_all(corners));
  body.add_region(name, medium);
}

}  // namespace

Case draw_point_contacts(int seed) {
  Random random(seed);
  if (random.chance(0.5)) return junction_case(random, 0, point_contact_exponent);
  const Medium medium = random_medium(random, Physics::potential);
  const double sign = random_sign(random);
  const double contrast = std::pow(log_uniform(random, 1, 6), sign);
  const Medium other = contrasting(random, medium, contrast);
  const double conductance = std::sqrt(medium.stiffness * other.stiffness);
  Body body(random, medium);
  if (random.chance(0.5)) {
    // A quarter turn swaps both the squares and the conditions.
    add_electrodes(
        body, {{1.0 - i, 1.0 + i}, {1.0 + i, i - 1.0}, {i - 1.0, -1.0 - i}, {-1.0 - i, 1.0 - i}});
    add_region(body, "upper", {0, 1, 1.0 + i, i}, other);
    add_region(body, "lower", {0, -1, -1.0 - i, -i}, other);
    return self_dual_case(body, figure("checkerboard, contrast", contrast), conductance);
  }
  // A mirror swaps both the halves and the conditions.
  const Complex top{random.uniform(-0.5, 0.5), random.uniform(0.5, 1.5)};
  add_electrodes(body, {{1, top}, {top, -1}, {-1, std::conj(top)}, {std::conj(top), 1}});
  add_region(body, "upper", {1, top, -1}, other);
  return self_dual_case(body, figure("halved kite, contrast", contrast), conductance);
}

}  // namespace kerf::validation
