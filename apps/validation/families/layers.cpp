// A stack of bonded layers, some of them thin, with a uniform field in each. The layers share the
// load across them and the slope along them.

#include <algorithm>

#include "families.hpp"
#include "made/body.hpp"

namespace kerf::validation {
namespace {

/// The field that takes the value base + stretch x on the line y = bottom.
Field layer_field(const Medium& medium, double bottom, Complex base, double stretch,
                  Complex across) {
  Complex along = medium.stiffness * stretch;
  Complex slope = across / medium.stiffness;
  if (medium.is_elastic()) {
    // Hooke's law: 2 mu e_xx = direct s_xx - cross s_yy.
    const double direct = (medium.kappa() + 1) / 4;
    const double cross = 1 - direct;
    along = {(medium.stiffness * stretch + cross * across.imag()) / direct, across.real()};
    slope = Complex(2 * across.real(), direct * across.imag() - cross * along.real()) /
            medium.stiffness;
  }
  return {medium, [=](Complex z) {
            const double height = z.imag() - bottom;
            return State{base + stretch * z.real() + slope * height, along, across,
                         along * height - across * z.real()};
          }};
}

}  // namespace

Case draw_layers(int seed) {
  Random random(seed);
  const Medium base = random_medium(random, random_physics(random));
  const double contrast = log_uniform(random, -6, 6);
  const Medium other = contrasting(random, base, contrast);
  // Either part of the field may be the larger, in the stiff layers or in the soft ones.
  const double stretch = random.uniform(-1, 1) / (random.chance(0.5) ? base : other).stiffness;
  const Complex across = base.is_elastic() ? random.direction() : random_sign(random);
  const Support sides = random.chance(0.5) ? Support::held : Support::loaded;
  const int n_layers = 2 + random.pick(2);
  const double lean = random.chance(0.5) ? 0 : random.uniform(-0.4, 0.4);

  Body body(random, base);
  double bottom = 0;
  double thinnest = 1;
  Complex value = 0;
  for (int k = 0; k < n_layers; ++k) {
    const double thickness = k == 1 ? log_uniform(random, -2.5, 0) : random.uniform(0.3, 0.8);
    const Field field = layer_field(k == 1 ? other : base, bottom, value, stretch, across);
    const double top = bottom + thickness;
    const auto at = [&](double x, double y) { return Complex(x + lean * y, y); };
    const std::vector corners{at(-0.6, bottom), at(0.6, bottom), at(0.6, top), at(-0.6, top)};
    const std::string number = std::to_string(k);
    if (k == 0) body.add_side({"bottom", field, Support::held}, corners[0], corners[1]);
    body.add_side({"right" + number, field, sides}, corners[1], corners[2]);
    body.add_side({"left" + number, field, sides}, corners[3], corners[0]);
    if (k + 1 == n_layers)
      body.add_side({"top", field, random_support(random)}, corners[2], corners[3]);
    if (k == 1) {
      body.geometry().add_polygon("layer", body.frame().place_all(corners));
      body.add_region("layer", other);
    }
    body.add_probe(at(random.uniform(-0.5, 0.5), bottom + thickness / 3), field);
    value = field.at(i * top).value;
    bottom = top;
    thinnest = std::min(thinnest, thickness);
  }
  // Data on a stiff layer act on a soft one magnified by the contrast, and more if it is thin.
  return body.finish(std::to_string(n_layers) + figure(" layers, contrast", contrast),
                     std::max(contrast, 1 / contrast) / thinnest);
}

}  // namespace kerf::validation
