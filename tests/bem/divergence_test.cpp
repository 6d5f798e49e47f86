#include "bem/adapt/divergence.hpp"

#include <gtest/gtest.h>

#include <vector>

namespace kerf::bem {
namespace {

bool wanders(const std::vector<double>& changes) {
  return zone_wanders(changes);
}

TEST(Divergence, IndicatorsMustRiseSteeplyRoundAfterRound) {
  EXPECT_TRUE(indicators_diverge(std::vector{1.0, 1e-7, 1e-6, 1e-5, 1e-4}));
  EXPECT_FALSE(indicators_diverge(std::vector{1e-3, 1e-5, 1e-7, 1.0}));
  EXPECT_FALSE(indicators_diverge(std::vector{0.066, 0.067, 0.068, 0.07}));
  EXPECT_FALSE(indicators_diverge(std::vector{1e-3, 1.0}));
}

TEST(Divergence, AZoneWandersOnlyOnTheScaleOfRounding) {
  EXPECT_TRUE(wanders({1e-6, 3e-8, 1e-7, 2e-7}));
  EXPECT_TRUE(wanders({4e-9, 2e-6, 1e-6, 4e-6}));
  EXPECT_FALSE(wanders({1e-6, 3e-8, 1e-7, 2e-8}));
  EXPECT_FALSE(wanders({1e-9, 1e-6, 1e-7, 1e-8}));
  EXPECT_FALSE(wanders({1e-4, 1e-3, 1e-2}));
  EXPECT_FALSE(wanders({1e-8, 1e-7}));
}

}  // namespace
}  // namespace kerf::bem
