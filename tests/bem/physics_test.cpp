// What the solver relies on in any physics. A new one joins the list at the end.

#include <gtest/gtest.h>

#include <random>

#include "bem/physics/elasticity/elasticity.hpp"
#include "bem/physics/potential/potential.hpp"

namespace kerf::bem {
namespace {

class AnyPhysics : public testing::TestWithParam<std::shared_ptr<const Physics>> {
 protected:
  static const Physics& physics() { return *GetParam(); }

  Complex direction() { return std::polar(1.0, 7 * uniform_(engine_)); }
  /// With as many components as the physics has.
  Complex density() {
    const double first = uniform_(engine_);
    return {first, physics().n_components() > 1 ? uniform_(engine_) : 0};
  }
  Gradient gradient() {
    const Complex slope = density();
    return physics().on_boundary(direction(), slope, density());
  }

  /// The field at a target of a layer on a panel, whose density is given by the place.
  template <class Density>
  static Complex field(const Panel& panel, Layer layer, const Density& density_at,
                       const Target& target, Quantity quantity) {
    const auto integrator = physics().make_integrator(1e-14, widest_instructions());
    integrator->prepare({&panel, 0, 1, reference_length}, {&target, 1}, quantity);
    const Influence influence = integrator->influence(layer);
    const int n = physics().n_components();
    Complex sum = 0;
    for (int column = 0; column < n * panel.order(); ++column) {
      const double amount =
          dot(density_at(panel.place(panel.basis().node(column / n))), axis(column % n));
      for (int c = 0; c < n; ++c) sum += amount * influence.column(column)[c] * axis(c);
    }
    return sum;
  }

  static Panel line(Complex from, Complex to) {
    return {Path(meshes::Segment::line(from, to)), {Mark::at_end(0), Mark::at_end(1), 12}, {0, 0}};
  }

  static constexpr double reference_length = 3;

 private:
  std::mt19937 engine_{5};
  std::uniform_real_distribution<double> uniform_{-1, 1};
};

TEST_P(AnyPhysics, TheGradientOnABoundaryHasItsSlopeAndLoad) {
  for (int k = 0; k < 20; ++k) {
    const Complex tangent = direction();
    const Complex slope = density();
    const Complex load = density();
    const Gradient g = physics().on_boundary(tangent, slope, load);
    EXPECT_LT(modulus(physics().slope(g, tangent) - slope), 1e-14);
    EXPECT_LT(modulus(physics().load(g, normal_of(tangent)) - load), 1e-14);
    EXPECT_LT(
        magnitude(physics().from_loads({physics().load(g, axis(0)), physics().load(g, axis(1))}) -
                  g),
        1e-14);
  }
}

// Green's and Somigliana's identity, which ties the kernels to the constitutive law.
TEST_P(AnyPhysics, TheLayersOfAUniformFieldGiveItInsideAndNothingOutside) {
  const Gradient g = gradient();
  const std::array<Complex, 3> corners{{{0, 0}, {1, 0}, {0.3, 1}}};
  const auto value = [&](const Place& place) { return physics().slope(g, place.position()); };
  for (const auto& [point, share] : {std::pair<Complex, double>{{0.4, 0.3}, 1},
                                     {{0.5, 1e-3}, 1},
                                     {{0.5, -1e-3}, 0},
                                     {{5, 2}, 0}}) {
    const Target target{{point}, direction()};
    for (const Quantity quantity : {Quantity::value, Quantity::load}) {
      Complex sum = 0;
      for (int k = 0; k < 3; ++k) {
        const Panel side = line(corners[k], corners[(k + 1) % 3]);
        const Complex load = physics().load(g, normal_of(unit(side.derivative(0))));
        sum += field(side, Layer::jump, value, target, quantity) +
               field(
                   side, Layer::force, [&](const Place&) { return load; }, target, quantity);
      }
      const Complex exact =
          quantity == Quantity::value ? value(target.place) : physics().load(g, target.normal);
      EXPECT_LT(modulus(sum - share * exact), 1e-10);
    }
  }
}

TEST_P(AnyPhysics, TheSeriesGiveTheFieldOfTheKernels) {
  const Multipole& multipole = physics().multipole();
  const Panel panel = line({0, 0}, {0.3, 0.4});
  // From a leaf up to its parent, across, and down to a leaf.
  const std::array<Disc, 4> discs{
      {{panel.place(0), 0.25}, {{{0.3, 0.1}}, 0.5}, {{{4, 1}}, 0.6}, {{{4.2, 1.1}}, 0.3}}};
  const SeriesSizes sizes = multipole.sizes(discs[1], discs[2], 1e-13).value();
  EXPECT_FALSE(multipole.sizes(discs[0], discs[1], 1e-13).has_value());
  const Target target{{{4.3, 1.2}}, direction()};
  for (const Layer layer : {Layer::force, Layer::jump}) {
    std::array<std::vector<Coefficient>, 4> terms;
    terms.fill(std::vector<Coefficient>(std::max(sizes.outer, sizes.inner)));
    const Complex strength = density();
    std::vector<LayerPoint> points(panel.order());
    for (int j = 0; j < panel.order(); ++j) {
      points[j] = {(panel.place(panel.basis().node(j)) - discs[0].center) / discs[0].radius,
                   normal_of(unit(panel.derivative(0))), panel.measure({0, 0})[j] * strength};
    }
    multipole.add_sources({discs.data(), terms[0]}, layer, points);
    multipole.add_outer({&discs[1], terms[1]}, {discs.data(), terms[0]});
    multipole.add_across({&discs[2], terms[2]}, {&discs[1], terms[1]}, reference_length);
    multipole.add_inner({&discs[3], terms[3]}, {&discs[2], terms[2]});
    for (const Quantity quantity : {Quantity::value, Quantity::load}) {
      const Complex direct = field(
          panel, layer, [&](const Place&) { return strength; }, target, quantity);
      Complex summed;
      multipole.evaluate({&discs[3], terms[3]}, quantity, {&target, 1}, {&summed, 1});
      EXPECT_LT(modulus(summed - direct), 1e-12);
    }
  }
}

TEST_P(AnyPhysics, ASlitHasTheSquareRootWhetherWholeOrBonded) {
  EXPECT_NEAR(physics().wedge_exponent(2 * pi, {}), 0.5, 1e-6);
  const std::array<WedgePart, 2> parts{{{&physics(), 2}, {&physics(), 2 * pi - 2}}};
  EXPECT_NEAR(physics().bonded_exponent(parts, WedgeSides{}), 0.5, 5e-3);
}

INSTANTIATE_TEST_SUITE_P(Physics, AnyPhysics,
                         testing::Values(std::make_shared<Potential>(Conductor{3}),
                                         std::make_shared<Elasticity>(ElasticMaterial{200, 0.3})),
                         [](const auto& each) {
                           return std::string(each.param->traits().words.value);
                         });

}  // namespace
}  // namespace kerf::bem
