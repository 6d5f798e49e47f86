#include <gtest/gtest.h>

#include "growth_trial.hpp"

namespace kerf::validation {
namespace {

class GrowthSweep : public testing::TestWithParam<int> {};

TEST_P(GrowthSweep, TheLifeTheStopAndTheSymmetryDoNotDependOnTheIncrement) {
  const GrowthTrial trial = run_growth_trial(GetParam());
  EXPECT_TRUE(trial.passes()) << trial.kind << ": life " << trial.life_error << ", asymmetry "
                              << trial.asymmetry.value_or(0) << ", one stop " << trial.has_one_stop
                              << ", converged " << trial.converged;
}

// Quick problems of most kinds.
INSTANTIATE_TEST_SUITE_P(Sample, GrowthSweep, testing::Values(1, 9, 11, 12, 15, 29, 34, 35, 87));
// A solve within a step, with a jump of the load right behind a tip, misses the tolerance.
INSTANTIATE_TEST_SUITE_P(Pinned, GrowthSweep, testing::Values(2007));

}  // namespace
}  // namespace kerf::validation
