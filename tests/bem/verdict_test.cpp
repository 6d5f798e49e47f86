// The sweep's own measure of error and its verdict, on answers that are wrong by a known amount.

#include <gtest/gtest.h>

#include <cmath>

#include "tally.hpp"

namespace kerf::validation {
namespace {

Reference reference() {
  const Answers::Probe probe{Complex(0.1), Stress{1, 0, 0}};
  return {.answers = {.tips = {{{0, 0}, 8, 1}, {{1, 0}, 1, 1}},
                      .totals = {{"top", 1}},
                      .probes = {probe, probe}},
          .sizes = {.value = 2, .gradient = 4, .total = 16},
          .boundary_probes = {1}};
}

template <class Spoil>
double error_after(Spoil spoil, const Reference& exact = reference()) {
  Answers answers = exact.answers;
  spoil(answers);
  return error_of(answers, exact).size;
}

TEST(Comparison, EachResultIsMeasuredOnItsOwnScale) {
  EXPECT_EQ(error_after([](Answers& a) { std::swap(a.tips[0], a.tips[1]); }), 0);
  EXPECT_DOUBLE_EQ(error_after([](Answers& a) { a.tips[1].intensity += 1; }), 1.0 / 8);
  EXPECT_DOUBLE_EQ(error_after([](Answers& a) { a.tips[1].t_stress = 2; }), 1.0 / 400);
  EXPECT_DOUBLE_EQ(error_after([](Answers& a) { a.totals["top"] = 2; }), 1.0 / 16);
  EXPECT_DOUBLE_EQ(error_after([](Answers& a) { *a.probes[1].value += 1; }), 1.0 / 2);
  EXPECT_DOUBLE_EQ(error_after([](Answers& a) { a.probes[0].gradient->xy = 1; }), 1.0 / 4);
  EXPECT_DOUBLE_EQ(error_after([](Answers& a) { a.probes[1].gradient->xy = 1; }), 1.0 / 400);
}

TEST(Comparison, AMissingValueOrOneThatIsNoNumberIsInfinitelyWrong) {
  EXPECT_TRUE(std::isinf(error_after([](Answers& a) { a.tips.pop_back(); })));
  EXPECT_TRUE(std::isinf(error_after([](Answers& a) { a.totals.clear(); })));
  EXPECT_TRUE(std::isinf(error_after([](Answers& a) { a.probes[0].value.reset(); })));
  EXPECT_TRUE(std::isinf(error_after([](Answers& a) { a.probes[0].gradient->yy = NAN; })));
}

TEST(Comparison, OnlyWhatLiesBeyondTheErrorOfTheReferenceCounts) {
  Reference coarse = reference();
  coarse.own_error = 1.0 / 16;
  coarse.own_value_error = 1.0 / 4;
  EXPECT_DOUBLE_EQ(error_after([](Answers& a) { a.tips[1].intensity += 1; }, coarse), 1.0 / 16);
  EXPECT_DOUBLE_EQ(error_after([](Answers& a) { *a.probes[0].value += 1; }, coarse), 3.0 / 16);
}

Trial trial(bool converged, double estimate, double error) {
  return {.kind = "made up",
          .tolerance = 1e-6,
          .converged = converged,
          .error_estimate = estimate,
          .error = {error},
          .is_independent = true};
}

TEST(Verdict, AConvergedResultMustMeetItsToleranceAndAnotherAThirdOfItsEstimate) {
  EXPECT_TRUE(trial(true, 1e-9, 0.9e-6).is_honest());
  EXPECT_FALSE(trial(true, 1e-6, 1.1e-6).is_honest());
  EXPECT_TRUE(trial(false, 0.1, 0.29).is_honest());
  EXPECT_FALSE(trial(false, 0.1, 0.31).is_honest());
}

TEST(Verdict, TheMedianOverestimateLeavesOutErrorsThatTheReferenceHides) {
  Tally tally;
  for (const double error : {1e-7, 1e-8, 1e-9, 0.0, 0.0}) tally.add(trial(true, 1e-6, error), 0);
  EXPECT_DOUBLE_EQ(tally.median_overestimate(), 100);
}

TEST(Verdict, AnExceptionIsAFailure) {
  const Family broken{"broken", [](int) -> Case { throw InputError("no problem"); }, 1, 0};
  Tally tally;
  tally.add(run_trial(broken, 0), 0);
  EXPECT_EQ(tally.n_failures(), 1);
  EXPECT_FALSE(run_thread_trial(broken, 0).agrees());
}

TEST(Verdict, OnlyDataCoarserThanTheToleranceExcuseAFailureToConverge) {
  Tally tally;
  tally.add(trial(true, 1e-7, 0), 0);
  Trial stalled = trial(false, 1e-3, 0);
  tally.add(stalled, 0);
  stalled.reference_error = 1e-5;
  tally.add(stalled, 0);
  EXPECT_DOUBLE_EQ(tally.converged_share(), 0.5);
}

}  // namespace
}  // namespace kerf::validation
