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

}  // namespace
}  // namespace kerf::bem
