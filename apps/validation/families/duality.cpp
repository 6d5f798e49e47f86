// A kite whose mirror image is its dual. One half has a region, and the other its image with the
// inverse contrast.

#include "families.hpp"
#include "made/self_dual.hpp"

namespace kerf::validation {

Case draw_duality(int seed) {
  Random random(seed);
  const Medium medium = random_medium(random, Physics::potential);
  const double contrast = log_uniform(random, -6, 6);
  Body body(random, medium);
  const Complex top{random.uniform(-0.3, 0.3), random.uniform(0.8, 1.3)};
  add_electrodes(body, {{1, top}, {top, -1}, {-1, std::conj(top)}, {std::conj(top), 1}});

  // The disc of radius 0.3 about this point lies in the upper half of every such kite.
  const Complex center = 0.36 * i + top.real() / 2;
  const double radius = random.uniform(0.1, 0.3);
  const int n_corners = random.chance(0.3) ? 0 : 3 + random.pick(2);
  const Complex first = radius * random.direction();
  for (const double side : {1, -1}) {
    const std::string name = side > 0 ? "region" : "image";
    const auto mirrored = [&](Complex z) {
      return body.frame().place({z.real(), side * z.imag()});
    };
    std::vector<Point> corners(n_corners);
    for (int k = 0; k < n_corners; ++k)
      corners[k] = mirrored(center + first * std::polar(1.0, 2 * pi * k / n_corners));
    if (corners.empty()) {
      body.geometry().add_circle(name, mirrored(center), radius * body.frame().size);
    } else {
      body.geometry().add_polygon(name, corners);
    }
    body.add_region(name, contrasting(random, medium, std::pow(contrast, side)));
  }
  return self_dual_case(body, figure("kite, contrast", contrast), medium.stiffness);
}

}  // namespace kerf::validation
