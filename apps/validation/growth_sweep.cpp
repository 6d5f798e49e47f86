// Grows seeded random cracks, and checks that the life and the reason for stopping do not depend on
// the increment, and that a symmetric problem stays symmetric.
//
//     kerf-validation-growth-sweep [COUNT [FIRST_SEED]]

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <map>
#include <string>

#include "growth_trial.hpp"

namespace {

using kerf::validation::GrowthTrial;

GrowthTrial reported_trial(int seed) {
  try {
    GrowthTrial trial = kerf::validation::run_growth_trial(seed);
    std::fprintf(stderr, "seed %d (%s): stop %d%s, life %.1e, asymmetry %.1e, %d solves%s %s\n",
                 seed, trial.kind.c_str(), static_cast<int>(trial.stop),
                 trial.has_one_stop ? "" : " and another", trial.life_error,
                 trial.asymmetry.value_or(0), trial.n_solves, trial.passes() ? "" : ": FAILED",
                 trial.complaint.c_str());
    return trial;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "seed %d: FAILED: %s\n", seed, error.what());
    return {.kind = "refused"};
  }
}

}  // namespace

int main(int argc, char** argv) {
  const int count = argc > 1 ? std::atoi(argv[1]) : 90;
  const int first = argc > 2 ? std::atoi(argv[2]) : 0;
  if (count < 1 || first < 0) {
    std::fputs("usage: kerf-validation-growth-sweep [COUNT [FIRST_SEED]]\n", stderr);
    return 2;
  }
  std::map<std::string, std::vector<GrowthTrial>> by_kind;
  for (int seed = first; seed < first + count; ++seed) {
    GrowthTrial trial = reported_trial(seed);
    by_kind[trial.kind].push_back(trial);
  }
  std::puts("| Kind | Problems | Passed | Worst error of the life | Worst asymmetry |");
  std::puts("|---|--:|--:|--:|--:|");
  long n_failed = count;
  for (const auto& [kind, trials] : by_kind) {
    const long n_passed = std::ranges::count_if(trials, &GrowthTrial::passes);
    n_failed -= n_passed;
    std::printf("| %s | %zu | %ld | %.1e | %.1e |\n", kind.c_str(), trials.size(), n_passed,
                std::ranges::max(trials, {}, &GrowthTrial::life_error).life_error,
                std::ranges::max(trials, {}, &GrowthTrial::asymmetry).asymmetry.value_or(0));
  }
  return n_failed == 0 ? 0 : 1;
}
