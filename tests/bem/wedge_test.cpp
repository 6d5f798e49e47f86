#include <gtest/gtest.h>

#include "bem/physics/elasticity/elasticity.hpp"
#include "bem/physics/potential/potential.hpp"

namespace kerf::bem {
namespace {

const Elasticity solid(ElasticMaterial{1, 0.3});
constexpr WedgeSide free_side{};
constexpr WedgeSide clamped{1, {true, true}};
constexpr WedgeSide roller{1, {false, true}};

TEST(Wedge, FreeSidesHaveWilliamsExponents) {
  EXPECT_NEAR(solid.wedge_exponent(2 * pi, {free_side, free_side}), 0.5, 1e-6);
  EXPECT_NEAR(solid.wedge_exponent(1.5 * pi, {free_side, free_side}), 0.544483737, 1e-7);
  EXPECT_NEAR(solid.wedge_exponent(pi / 2, {free_side, free_side}), 2.739593356, 1e-7);
}

TEST(Wedge, TheExponentPassesOneAtAStraightAngle) {
  for (const double turn : {-0.3, -1e-2, -1e-4, 1e-4, 1e-2, 0.3, 1.0}) {
    const double angle = pi + turn;
    const double lambda = solid.wedge_exponent(angle, {free_side, free_side});
    EXPECT_NEAR(std::sin(lambda * angle) + lambda * std::sin(angle), 0, 1e-8);
    EXPECT_EQ(lambda<1, turn> 0);
  }
}

TEST(Wedge, HeldSides) {
  const double kappa = solid.kappa();
  const double lambda = solid.wedge_exponent(pi / 2, {clamped, free_side});
  EXPECT_NEAR(kappa * std::pow(std::sin(lambda * pi / 2), 2) + lambda * lambda,
              std::pow(kappa + 1, 2) / 4, 1e-8);
  EXPECT_LT(lambda, 1);
  EXPECT_NEAR(solid.wedge_exponent(pi, {free_side, clamped}), 0.5, 1e-7);
  EXPECT_NEAR(solid.wedge_exponent(pi, {roller, free_side}), 0.5, 1e-7);
  EXPECT_NEAR(solid.wedge_exponent(0.75 * pi, {roller, roller}), 1.0 / 3, 1e-7);
}

TEST(Wedge, Potential) {
  const Potential conductor(Conductor{});
  EXPECT_DOUBLE_EQ(conductor.wedge_exponent(1.5 * pi, {clamped, clamped}), 2.0 / 3);
  EXPECT_DOUBLE_EQ(conductor.wedge_exponent(pi, {clamped, free_side}), 0.5);
}

TEST(Wedge, BondedConductorsHaveTheirExponentAtAnyContrast) {
  const Potential poor(Conductor{1});
  for (const double k : {1.5, 1e2, 1e6, 1e12}) {
    const Potential good(Conductor{k});
    const double angle = std::atan(1 / std::sqrt(k));
    const std::array<WedgePart, 4> board{
        {{&good, pi / 2}, {&poor, pi / 2}, {&good, pi / 2}, {&poor, pi / 2}}};
    EXPECT_NEAR(poor.bonded_exponent(board, {}) / (4 / pi * angle), 1, 1e-8) << k;
    const auto half = std::span(board).first(2);
    EXPECT_NEAR(poor.bonded_exponent(half, WedgeSides{free_side, clamped}) / (2 / pi * angle), 1,
                1e-8)
        << k;
    EXPECT_EQ(poor.bonded_exponent(half, WedgeSides{free_side, free_side}), 1) << k;
  }
}

TEST(Wedge, ThreeGoodConductorsHaveADoubleExponent) {
  const Potential poor(Conductor{1});
  for (const double k : {1e2, 1e8}) {
    const Potential good(Conductor{k});
    std::array<WedgePart, 6> parts{};
    for (int i = 0; i < 6; ++i) parts[i] = {i % 2 == 0 ? &good : &poor, pi / 3};
    // A pair of sectors turns the field by a third of a period.
    const double sine = std::sqrt(3 / (2 + k + 1 / k));
    EXPECT_NEAR(poor.bonded_exponent(parts, {}) / (3 / pi * std::asin(sine)), 1, 1e-7) << k;
  }
}

TEST(Wedge, AnElasticPointContactHasAnExponentThatFallsAsTheRootOfTheContrast) {
  const auto exponents = [](double contrast) {
    const Elasticity stiff(ElasticMaterial{contrast, 0.2});
    const std::array<WedgePart, 4> parts{
        {{&stiff, 1}, {&solid, 2}, {&stiff, 1.5}, {&solid, 2 * pi - 4.5}}};
    const auto two = std::span(parts).first(2);
    return std::array{
        solid.bonded_exponent(parts, {}),
        solid.bonded_exponent(two, WedgeSides{free_side, clamped}),
        solid.bonded_exponent(two, WedgeSides{free_side, roller}),
        solid.bonded_exponent(std::span(parts).first(3), WedgeSides{clamped, clamped})};
  };
  const auto first = exponents(1e4);
  for (const double factor : {1e1, 1e2, 1e3}) {
    const auto others = exponents(1e4 * factor * factor);
    for (int k = 0; k < 3; ++k)
      EXPECT_NEAR(factor * others[k] / first[k], 1, 1e-2) << factor << " " << k;
    // Held sides leave the stiff parts nothing to carry.
    EXPECT_GT(others[3], 0.3);
  }
}

}  // namespace
}  // namespace kerf::bem
