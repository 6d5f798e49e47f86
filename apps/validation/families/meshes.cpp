// Ovals with a round hole or without, meshed with second-order elements. The data are those of an
// exact field at each point and normal, so the field solves the geometry as it is meshed.

#include "families.hpp"
#include "made/body.hpp"
#include "made/quadratic_mesh.hpp"

namespace kerf::validation {

Case draw_meshes(int seed) {
  Random random(seed);
  const Medium medium = random_medium(random, random_physics(random));
  const double flattening = random.uniform(0, 0.25);
  const double bunching = random.uniform(0, 0.3);
  std::vector<Loop> loops{{"rim",
                           [=](double t) {
                             const Complex w =
                                 std::polar(1.0, 2 * pi * t + bunching * std::sin(2 * pi * t));
                             return w + flattening / w;
                           },
                           8 + random.pick(13)}};
  Field field = smooth_field(medium, random);
  if (random.chance(0.7)) {
    const Complex center = 0.15 * random.complex();
    const double radius = random.uniform(0.1, 0.35);
    loops.push_back({"hole", [=](double t) { return center + std::polar(radius, -2 * pi * t); },
                     6 + random.pick(11)});
    const double strength = radius * radius;
    field = field + rational_field(medium, {{-1, strength * random.complex(),
                                             strength * random.complex(), center}});
  }

  Body body(random, medium);
  body.geometry() = quadratic_mesh(body.frame(), loops);
  const std::size_t held = random.pick(static_cast<int>(loops.size()));
  std::string kind = "second order";
  for (const Loop& loop : loops) {
    const Support support = &loop == &loops[held] ? Support::held : random_support(random);
    body.add_wall({loop.name, field, support}, loop.path);
    // Only the nodes lie on both the curve and its mesh. Every other one is a joint.
    const double t = random.pick(2 * loop.n_elements) / (2.0 * loop.n_elements);
    const Complex node = loop.path(t);
    const Complex tangent = loop.path(t + 1e-3) - node;
    if (std::lround(2 * loop.n_elements * t) % 2 == 1) {
      body.add_probe_near(random, node, 0.1 * i * tangent / std::abs(tangent), field);
    } else {
      body.add_probe(node + log_uniform(random, -4, -1) * i * tangent / std::abs(tangent), field);
    }
    kind += ", " + std::to_string(loop.n_elements) + " on the " + loop.name;
  }
  return body.finish(kind, 10);
}

}  // namespace kerf::validation
