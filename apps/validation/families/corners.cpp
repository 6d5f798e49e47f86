// One material with a re-entrant corner, a change of condition or an edge crack. The solution is
// made of that corner's own eigenfunctions.

#include "families.hpp"
#include "made/wedge_body.hpp"

namespace kerf::validation {
namespace {

/// Williams's series: with free faces, any displacement of a face starts a mode of exponent n / 2.
Case edge_crack(Random& random, const Medium& medium) {
  const Wedge wedge{{{pi, medium}, {pi, medium}}, std::array{Arm::free, Arm::free}};
  std::vector<Mode> modes;
  for (const double exponent : {0.5, 1.0, 1.5}) {
    const Complex face = random.direction() / medium.stiffness;
    modes.push_back({exponent, {face.real(), medium.is_elastic() ? face.imag() : 0}});
  }
  Body body = wedge_body(random, wedge, modes);
  // The tip points along -x, so its frame is turned by half a turn. That changes the sign of a
  // flux, and not of a stress.
  const Complex ahead = wedge_field(wedge, {modes[0]}, 0).at(-1).load_y;
  const Complex intensity = medium.is_elastic() ? i * std::conj(ahead) : -ahead;
  body.add_tip(0, std::sqrt(2 * pi) * intensity,
               wedge_field(wedge, {modes[1]}, 0).at(-1).load_x.real());
  return wedge_case(body, "edge crack", wedge, modes);
}

}  // namespace

Case draw_corners(int seed) {
  Random random(seed);
  const Medium medium = random_medium(random, random_physics(random));
  if (random.chance(0.3)) return edge_crack(random, medium);
  while (true) {
    const double angle = random.chance(0.25) ? pi : pi * random.uniform(0.4, 1.95);
    const Wedge wedge{{{angle, medium}}, random_arms(random, medium)};
    const std::vector<Mode> modes = random_mix(random, modes_of(wedge), medium.stiffness);
    // Only a singular corner is of interest, and a roller can make one of any strength.
    if (modes.empty() || modes[0].exponent.real() > 0.99) continue;
    if (modes[0].exponent.real() < point_contact_exponent) continue;
    return wedge_case(wedge_body(random, wedge, modes), figure("corner of", angle / pi) + " pi",
                      wedge, modes);
  }
}

}  // namespace kerf::validation
