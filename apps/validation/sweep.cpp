// Solves seeded random problems and checks that the tolerance is kept, or said not to be.

#include <charconv>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <limits>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#include "tally.hpp"

namespace kerf::validation {
namespace {

constexpr const char* usage =
    "usage: kerf-validation-sweep [COUNT [FIRST_SEED]] [--family NAME]\n"
    "                             [--threads N | --compare-threads]\n";

/// A sweep that mostly compared the solver with itself would miss errors that refinement keeps.
constexpr double least_independent_share = 2.0 / 3;
/// A share of fewer problems than this says too little to be judged.
constexpr int fewest_for_a_share = 100;

struct Options {
  int count = 1000;
  int first = 0;
  /// All of them if null.
  const Family* family = nullptr;
  int n_threads = 0;
  bool compares_threads = false;

  [[nodiscard]] const Family& family_at(int seed) const {
    return family != nullptr ? *family : family_of(seed);
  }
};

int whole_number(const std::string& text, int least) {
  // Half the range leaves room for the sum of the first seed and the count.
  constexpr int most = std::numeric_limits<int>::max() / 2;
  int number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size() || number < least || number > most) {
    throw std::invalid_argument("\"" + text + "\" is not a whole number from " +
                                std::to_string(least) + " to " + std::to_string(most));
  }
  return number;
}

Options read_options(const std::vector<std::string>& words) {
  Options options;
  int n_numbers = 0;
  for (std::size_t k = 0; k < words.size(); ++k) {
    const std::string& word = words[k];
    const auto value = [&] {
      if (++k == words.size()) throw std::invalid_argument(word + " needs a value");
      return words[k];
    };
    if (word == "--family") {
      options.family = &family_named(value());
    } else if (word == "--threads") {
      options.n_threads = whole_number(value(), 1);
    } else if (word == "--compare-threads") {
      options.compares_threads = true;
    } else if (word.starts_with("--") || n_numbers == 2) {
      throw std::invalid_argument("unexpected argument \"" + word + "\"");
    } else if (n_numbers++ == 0) {
      options.count = whole_number(word, 1);
    } else {
      options.first = whole_number(word, 0);
    }
  }
  if (options.compares_threads && options.n_threads > 0)
    throw std::invalid_argument("--compare-threads chooses the threads itself");
  return options;
}

/// Starts the line of a seed, and ends it too if there was an exception.
template <class Result>
bool start_line(const Family& family, int seed, const Result& trial) {
  std::fprintf(stderr, "%s %d (%s): tolerance %.0e, ", std::string(family.name).c_str(), seed,
               trial.kind.c_str(), trial.tolerance);
  if (!trial.exception.empty()) std::fprintf(stderr, "%s: FAILED\n", trial.exception.c_str());
  return trial.exception.empty();
}

void report(const Family& family, int seed, const Trial& trial, double seconds) {
  if (!start_line(family, seed, trial)) return;
  const char* verdict = trial.excess() > 1 ? ": MISSED" : "";
  std::fprintf(stderr, "estimate %.1e, error %.1e in %s, reference %.1e, %d unknowns, %.1f s%s%s\n",
               trial.error_estimate, trial.error.size, trial.error.place.c_str(),
               trial.reference_error, trial.n_unknowns, seconds,
               trial.converged ? "" : ": NOT CONVERGED", trial.is_honest() ? verdict : ": FAILED");
}

bool sweep(const Options& options) {
  std::map<const Family*, Tally> by_family;
  std::map<long, Tally> by_digits;
  Tally all;
  for (int seed = options.first; seed < options.first + options.count; ++seed) {
    const Family& family = options.family_at(seed);
    const auto start = std::chrono::steady_clock::now();
    const Trial trial = run_trial(family, seed, options.n_threads);
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    report(family, seed, trial, time.count());
    const long digits = std::lround(-std::log10(trial.tolerance));
    for (Tally* tally : {&by_family[&family], &by_digits[digits], &all})
      tally->add(trial, time.count());
  }
  Tally::print_header("Family");
  for (const auto& [family, tally] : by_family) tally.print(std::string(family->name));
  all.print("all");
  std::puts("");
  Tally::print_header("Tolerance");
  for (const auto& [digits, tally] : by_digits) tally.print("1e-" + std::to_string(digits));
  std::puts("");

  bool passes = all.n_failures() == 0;
  if (!passes) std::printf("%d problems failed: see the lines marked FAILED.\n", all.n_failures());
  for (const auto& [family, tally] : by_family) {
    if (tally.converged_share() >= family->floor) continue;
    passes = false;
    std::printf("Only %.0f%% of %s converged, and %.0f%% must.\n", 100 * tally.converged_share(),
                std::string(family->name).c_str(), 100 * family->floor);
  }
  if (options.family == nullptr && options.count >= fewest_for_a_share &&
      all.independent_share() < least_independent_share) {
    passes = false;
    std::puts("Too few references are independent of the solver.");
  }
  return passes;
}

bool compare_threads(const Options& options) {
  const auto status = [](bool converged) { return converged ? "converged" : "not converged"; };
  int n_agreeing = 0;
  for (int seed = options.first; seed < options.first + options.count; ++seed) {
    const Family& family = options.family_at(seed);
    const ThreadTrial trial = run_thread_trial(family, seed);
    n_agreeing += trial.agrees() ? 1 : 0;
    if (!start_line(family, seed, trial)) continue;
    std::fprintf(stderr, "%s on one thread, %s on two, difference %.1e in %s%s\n",
                 status(trial.converged_on_one), status(trial.converged_on_two),
                 trial.difference.size, trial.difference.place.c_str(),
                 trial.agrees() ? "" : ": FAILED");
  }
  std::printf("One thread and two agree on %d of %d problems.\n", n_agreeing, options.count);
  return n_agreeing == options.count;
}

}  // namespace
}  // namespace kerf::validation

int main(int argc, char** argv) {
  using namespace kerf::validation;
  Options options;
  try {
    options = read_options({argv + 1, argv + argc});
  } catch (const std::invalid_argument& error) {
    std::fprintf(stderr, "%s\n%s", error.what(), usage);
    return 2;
  }
  const bool passes = options.compares_threads ? compare_threads(options) : sweep(options);
  std::puts(passes ? "Passed." : "Failed.");
  return passes ? 0 : 1;
}
