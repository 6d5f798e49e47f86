#include "made/wedge_body.hpp"

#include <algorithm>

namespace kerf::validation {
namespace {

/// An outer side spans no more than this, so that it stays 0.35 or more from the tip.
constexpr double widest_side = 2 * pi / 3;
/// The power of ten of the nearest probe's distance from the tip.
constexpr double nearest_probe = -3;

Support support_of(Arm arm) {
  if (arm == Arm::sliding) return Support::mixed;
  return arm == Arm::held ? Support::held : Support::loaded;
}

double angle_of(const Wedge& wedge) {
  double angle = 0;
  for (const Sector& sector : wedge.sectors) angle += sector.angle;
  return angle;
}

/// The outer corners of each sector. Neighbours have one in common.
std::vector<std::vector<Complex>> outer_corners(Random& random, const Wedge& wedge, bool is_full) {
  std::vector<std::vector<Complex>> sectors;
  double angle = 0;
  Complex corner = random.uniform(0.7, 1.2);
  for (const Sector& sector : wedge.sectors) {
    const int n_sides = static_cast<int>(std::ceil(sector.angle / widest_side));
    sectors.push_back({corner});
    for (int k = 1; k <= n_sides; ++k) {
      corner = std::polar(random.uniform(0.7, 1.2), angle + sector.angle * k / n_sides);
      sectors.back().push_back(corner);
    }
    angle += sector.angle;
  }
  if (is_full) sectors.back().back() = sectors.front().front();
  return sectors;
}

}  // namespace

std::array<Arm, 2> random_arms(Random& random, const Medium& medium) {
  const int n_kinds = medium.is_elastic() ? 3 : 2;
  return {static_cast<Arm>(random.pick(n_kinds)), static_cast<Arm>(random.pick(n_kinds))};
}

Wedge random_junction(Random& random, Physics physics) {
  const Medium first = random_medium(random, physics);
  const double decades = random.uniform(-6, 6);
  const Medium second = contrasting(random, first, std::pow(10.0, decades));
  Wedge wedge;
  if (random.chance(0.6)) wedge.arms = random_arms(random, first);
  const int n_sectors = 2 + random.pick(wedge.arms ? 2 : 3);
  for (int k = 0; k < n_sectors; ++k)
    wedge.sectors.push_back({random.uniform(0.4, 1.6), k % 2 == 0 ? first : second});
  if (n_sectors == 3 && (!wedge.arms || random.chance(0.5))) {
    const double between = std::pow(10.0, decades * random.uniform(0, 1));
    wedge.sectors[2].medium = contrasting(random, first, between);
  }
  double angle = 2 * pi;
  if (wedge.arms) angle = random.chance(0.5) ? pi : pi * random.uniform(0.5, 1.7);
  const double factor = angle / angle_of(wedge);
  for (Sector& sector : wedge.sectors) sector.angle *= factor;
  return wedge;
}

std::vector<Mode> random_mix(Random& random, std::vector<Mode> modes, double stiffness) {
  modes.resize(std::min<std::size_t>(modes.size(), 3));
  for (Mode& mode : modes) {
    const double size = &mode == modes.data() ? 1 : random.uniform(-0.7, 0.7);
    for (Precise& part : mode.start) part *= size / stiffness;
  }
  return modes;
}

Body wedge_body(Random& random, const Wedge& wedge, const std::vector<Mode>& modes) {
  const Medium& base = wedge.sectors[0].medium;
  const bool is_full = !wedge.arms || angle_of(wedge) == 2 * pi;
  const bool is_uniform = wedge.contrast() == 1;
  const Field smooth = is_uniform && !is_full ? smooth_field(base, random) : no_field(base);
  Body body(random, base);
  const auto corners = outer_corners(random, wedge, is_full);
  const bool has_held_arm = wedge.arms && std::ranges::count(*wedge.arms, Arm::held) > 0;
  // A change of condition where an interface meets the outside could be a point contact itself.
  const Support all_round = has_held_arm && random.chance(0.5) ? Support::loaded : Support::held;

  int n_sides = 0;
  for (std::size_t s = 0; s < corners.size(); ++s) {
    const std::vector<Complex>& outer = corners[s];
    const Field field = wedge_field(wedge, modes, s) + smooth;
    for (std::size_t k = 1; k < outer.size(); ++k, ++n_sides) {
      const Support support = is_uniform && n_sides > 0 ? random_support(random) : all_round;
      body.add_side({"side" + std::to_string(n_sides), field, support}, outer[k - 1], outer[k]);
    }
    const Complex middle = (outer[0] + outer[1]) / 2.0;
    body.add_probe(middle * log_uniform(random, nearest_probe, -0.1), field);
    if (s == 0) body.add_probe_near(random, middle, -0.5 * middle, field);
    if (!is_full && s == 0)
      body.add_side({"first", field, support_of((*wedge.arms)[0]), smooth}, 0, outer.front());
    if (!is_full && s + 1 == corners.size())
      body.add_side({"last", field, support_of((*wedge.arms)[1]), smooth}, outer.back(), 0);
    if (field.medium.stiffness == base.stiffness) continue;
    const std::string name = "region" + std::to_string(s);
    std::vector<Complex> polygon = outer;
    polygon.emplace_back(0);
    body.geometry().add_polygon(name, body.frame().place_all(polygon));
    body.add_region(name, field.medium);
  }
  if (is_full && wedge.arms) body.add_crack({corners[0][0], 0});
  return body;
}

Case wedge_case(const Body& body, const std::string& kind, const Wedge& wedge,
                const std::vector<Mode>& modes) {
  // Data on a stiff sector act on a soft one magnified by the contrast, and so does a defect.
  const auto exponent = static_cast<double>(modes[0].exponent.real());
  Case drawn = body.finish(kind + figure(", exponent", exponent),
                           wedge.contrast() + std::pow(10.0, -nearest_probe));
  for (const Mode& mode : modes) drawn.reference.own_error += mode.defect * wedge.contrast();
  return drawn;
}

Case junction_case(Random& random, double least, double most) {
  const Physics physics = random_physics(random);
  while (true) {
    const Wedge wedge = random_junction(random, physics);
    std::vector<Mode> modes = modes_of(wedge);
    if (modes.empty() || modes[0].exponent.real() < least || modes[0].exponent.real() >= most)
      continue;
    modes = random_mix(random, modes, wedge.sectors[0].medium.stiffness);
    const std::string kind = std::to_string(wedge.sectors.size()) + " sectors " +
                             (wedge.arms ? "at the boundary" : "inside") +
                             figure(", contrast", wedge.contrast());
    return wedge_case(wedge_body(random, wedge, modes), kind, wedge, modes);
  }
}

}  // namespace kerf::validation
