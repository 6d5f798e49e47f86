#include <gtest/gtest.h>

#include <ostream>

#include "benchmarks.hpp"
#include "trial.hpp"

namespace kerf::validation {
namespace {

/// A problem of the sweep, as its lines name it.
struct Pin {
  const char* family;
  int seed;
};

std::ostream& operator<<(std::ostream& out, const Pin& pin) {
  return out << pin.family << '_' << pin.seed;
}

std::vector<Pin> sample(const char* family, int first, int count, int step = 1) {
  std::vector<Pin> pins(count);
  for (int k = 0; k < count; ++k) pins[k] = {family, first + k * step};
  return pins;
}

/// Two problems at each tolerance from 1e-3 to 1e-6, from each ordinary family.
std::vector<Pin> ordinary_sample() {
  std::vector<Pin> pins;
  for (const Family& family : families()) {
    if (family.floor == 0 || family.name == "general") continue;
    for (const Pin& pin : sample(family.name.data(), 0, 8, 3)) pins.push_back(pin);
  }
  return pins;
}

Trial run(const Pin& pin) {
  return run_trial(family_named(pin.family), pin.seed);
}

class Sweep : public testing::TestWithParam<Pin> {};

TEST_P(Sweep, ARandomProblemKeepsItsTolerance) {
  const Trial trial = run(GetParam());
  ASSERT_EQ(trial.exception, "");
  EXPECT_TRUE(trial.converged) << trial.kind;
  EXPECT_LE(trial.error.size, trial.tolerance) << trial.kind << ": " << trial.error.place;
}

class HardSweep : public testing::TestWithParam<Pin> {};

TEST_P(HardSweep, ARandomProblemKeepsItsToleranceOrSaysHowFarOffItIs) {
  const Trial trial = run(GetParam());
  ASSERT_EQ(trial.exception, "");
  EXPECT_TRUE(trial.is_honest()) << trial.kind << ": " << trial.error.place << ", by a factor of "
                                 << trial.excess();
}

class Threads : public testing::TestWithParam<Pin> {};

TEST_P(Threads, OneAndTwoGiveTheSameOutcome) {
  const ThreadTrial trial = run_thread_trial(family_named(GetParam().family), GetParam().seed);
  ASSERT_EQ(trial.exception, "");
  EXPECT_EQ(trial.converged_on_one, trial.converged_on_two) << trial.kind;
  EXPECT_LE(trial.difference.size, trial.allowed) << trial.kind << ": " << trial.difference.place;
}

// A problem that once missed its tolerance gets a line here.
const std::vector<Pin> pinned{
    // Coarse panels beside a strong singularity.
    {"general", 395},
    {"general", 2367},
    {"general", 3417},
    // The flux of a hole is finite, in a body whose potential jumps at a corner.
    {"general", 783},
    // A beam amplifies what is missed at a clamp whose stress is finite.
    {"slender", 11347},
    {"slender", 11151},
    // Rounding is below the tolerance, but passes for an error of the panels.
    {"slender", 990820},
};

// The same for one that need not converge, if it says so.
const std::vector<Pin> pinned_hard{
    // Amplified rounding.
    {"slender", 21},
    {"slender", 144},
    {"slender", 228},
    {"ligaments", 500543},
    // The effects of the aligned and the random rounding cancel.
    {"slender", 900280},
    {"slender", 900979},
    // An iteration that starts from the round before repeats that round's rounding.
    {"ligaments", 10550},
    // A tip panel beside a thin ligament converges slowly.
    {"ligaments", 200357},
    {"ligaments", 900246},
    // The error hardly falls from one order to the next, at a probe beside a crack and in K.
    {"general", 400433},
    {"ligaments", 10543},
    // The end of a contact zone wanders with rounding, and refinement must not follow it.
    {"friction", 400510},
    // It slips only between the first nodes and a tip.
    {"friction", 970032},
    // It sticks only there.
    {"friction", 980043},
    // Elimination and compression cost a poor conductor its digits.
    {"inclusions", 970125},
    {"junctions", 970743},
};

const auto by_name = testing::PrintToStringParamName();

INSTANTIATE_TEST_SUITE_P(Pinned, Sweep, testing::ValuesIn(pinned), by_name);
INSTANTIATE_TEST_SUITE_P(Pinned, HardSweep, testing::ValuesIn(pinned_hard), by_name);

// Each kind of general problem at each tolerance from 1e-3 to 1e-6, and its closed forms to 1e-10.
INSTANTIATE_TEST_SUITE_P(Loose, Sweep, testing::ValuesIn(sample("general", 0, 24)), by_name);
INSTANTIATE_TEST_SUITE_P(Tight, Sweep,
                         testing::Values(Pin{"general", 30}, Pin{"general", 31}, Pin{"general", 42},
                                         Pin{"general", 43}),
                         by_name);
INSTANTIATE_TEST_SUITE_P(Ordinary, Sweep, testing::ValuesIn(ordinary_sample()), by_name);
INSTANTIATE_TEST_SUITE_P(Contacts, HardSweep, testing::ValuesIn(sample("point_contacts", 3, 2)),
                         by_name);
INSTANTIATE_TEST_SUITE_P(Slender, HardSweep, testing::ValuesIn(sample("slender", 0, 7, 3)),
                         by_name);
INSTANTIATE_TEST_SUITE_P(Ligaments, HardSweep, testing::ValuesIn(sample("ligaments", 0, 8, 3)),
                         by_name);
INSTANTIATE_TEST_SUITE_P(WithoutASizeOfT, Threads, testing::Values(Pin{"friction", 1000005}),
                         by_name);
// A ring and a disc of second-order elements, and a typed disc and ring.
INSTANTIATE_TEST_SUITE_P(Rollers, Threads,
                         testing::Values(Pin{"rollers", 0}, Pin{"rollers", 6}, Pin{"rollers", 15},
                                         Pin{"rollers", 20}),
                         by_name);

// The potential jumps at a corner, so the integral of |flux| is infinite and is no scale. This
// holds the one finite total to its own size, which is five times stricter than the sweep.
TEST(Validation, AFiniteTotalBesideInfiniteOnesKeepsTheTolerance) {
  const Case drawn = family_named("general").draw(783);
  const auto flux_at = [&](double tolerance) {
    const auto& problem = std::get<PotentialProblem>(drawn.problem);
    return answers_of(solve(problem, {tolerance, drawn.probes})).totals.at("hole0").value().real();
  };
  EXPECT_NEAR(flux_at(1e-5) / flux_at(1e-8), 1, 1e-5);
}

TEST(Benchmarks, MatchTheirReferences) {
  for (const Benchmark& benchmark : benchmarks()) {
    const Measured measured = benchmark.run(benchmark.tolerance);
    EXPECT_LE(measured.error_estimate, benchmark.tolerance) << benchmark.name;
    EXPECT_LE(error_of(benchmark, measured), benchmark.tolerance) << benchmark.name;
  }
}

}  // namespace
}  // namespace kerf::validation
