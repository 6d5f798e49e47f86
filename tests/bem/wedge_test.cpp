#include "bem/physics/wedge.hpp"

#include <gtest/gtest.h>

namespace kerf::bem {
namespace {

const Medium solid(ElasticMaterial{1, 0.3});
constexpr WedgeSide free_side{};
constexpr WedgeSide clamped{1, {true, true}};
constexpr WedgeSide roller{1, {false, true}};

TEST(Wedge, FreeSidesHaveWilliamsExponents) {
  EXPECT_NEAR(wedge_exponent(solid, 2 * pi, {free_side, free_side}), 0.5, 1e-6);
  EXPECT_NEAR(wedge_exponent(solid, 1.5 * pi, {free_side, free_side}), 0.544483737, 1e-7);
  EXPECT_NEAR(wedge_exponent(solid, pi / 2, {free_side, free_side}), 2.739593356, 1e-7);
}

TEST(Wedge, TheExponentPassesOneAtAStraightAngle) {
  for (const double turn : {-0.3, -1e-2, -1e-4, 1e-4, 1e-2, 0.3, 1.0}) {
    const double angle = pi + turn;
    const double lambda = wedge_exponent(solid, angle, {free_side, free_side});
    EXPECT_NEAR(std::sin(lambda * angle) + lambda * std::sin(angle), 0, 1e-8);
    EXPECT_EQ(lambda<1, turn> 0);
  }
}

TEST(Wedge, HeldSides) {
  const double kappa = solid.kappa();
  const double lambda = wedge_exponent(solid, pi / 2, {clamped, free_side});
  EXPECT_NEAR(kappa * std::pow(std::sin(lambda * pi / 2), 2) + lambda * lambda,
              std::pow(kappa + 1, 2) / 4, 1e-8);
  EXPECT_LT(lambda, 1);
  EXPECT_NEAR(wedge_exponent(solid, pi, {free_side, clamped}), 0.5, 1e-7);
  EXPECT_NEAR(wedge_exponent(solid, pi, {roller, free_side}), 0.5, 1e-7);
  EXPECT_NEAR(wedge_exponent(solid, 0.75 * pi, {roller, roller}), 1.0 / 3, 1e-7);
}

TEST(Wedge, Potential) {
  const Medium conductor(Conductor{});
  EXPECT_DOUBLE_EQ(wedge_exponent(conductor, 1.5 * pi, {clamped, clamped}), 2.0 / 3);
  EXPECT_DOUBLE_EQ(wedge_exponent(conductor, pi, {clamped, free_side}), 0.5);
}

}  // namespace
}  // namespace kerf::bem
