#include "solve.hpp"

#include <charconv>
#include <exception>
#include <system_error>
#include <utility>
#include <variant>

#include <fmt/format.h>

#include "console.hpp"
#include "interrupt.hpp"
#include "io/expressions/expression.hpp"
#include "io/formats/json.hpp"
#include "io/formats/text.hpp"
#include "io/input/problem_file.hpp"
#include "progress.hpp"
#include "result_files.hpp"

namespace kerf::command {

using namespace io;

namespace {

Method parse_method(const std::string& name) {
  if (name == "auto") return Method::automatic;
  if (name == "dense") return Method::dense;
  if (name == "fast") return Method::fast;
  throw InputError("--method " + name + " is not known. Use auto, dense or fast.");
}

double parse_tolerance(const std::string& text) {
  try {
    const double tolerance = evaluate_constant(text);
    check_tolerance(tolerance);
    return tolerance;
  } catch (const InputError& error) {
    throw InputError(std::string("--tolerance: ") + error.what());
  }
}

int parse_threads(const std::string& text) {
  constexpr int most_threads = 1024;
  int n_threads = 0;
  const char* const end = text.data() + text.size();
  if (std::from_chars(text.data(), end, n_threads).ptr != end || n_threads < 1 ||
      n_threads > most_threads) {
    throw InputError("--threads must be a whole number from 1 to " + std::to_string(most_threads) +
                     ", not \"" + text + "\".");
  }
  return n_threads;
}

ProblemFile read_problem(const SolveArguments& arguments) {
  const Method method = parse_method(arguments.method);
  const Progress progress("reading the problem");
  ProblemFile file = read_problem_file(arguments.problem, arguments.mesh);
  file.options.method = method;
  if (arguments.tolerance) file.options.tolerance = parse_tolerance(*arguments.tolerance);
  if (arguments.threads) file.options.n_threads = parse_threads(*arguments.threads);
  return file;
}

std::string describe(const Round& round, int number) {
  std::string text = fmt::format("round {} had {} unknowns", number, round.n_unknowns);
  if (round.change) text += fmt::format(", change {:.1e}", *round.change);
  return text;
}

template <class P>
auto solve_with_progress(const P& problem, const ProblemFile& file) {
  Progress progress("solving");
  SolveOptions options = file.options;
  int n_rounds = 0;
  options.on_progress = [&](const Round& round) {
    progress.set_stage("solving; " + describe(round, ++n_rounds));
  };
  return solve(problem, options);
}

/// Ctrl-C ends it after the step under way.
Growth grow_with_progress(const ElasticProblem& problem, const ProblemFile& file) {
  const Interrupt interrupt;
  Progress progress("solving before the first step");
  GrowthOptions options = *file.growth;
  int n_done = 0;
  options.on_step = [&](const GrowthStep& step) {
    std::string stage = fmt::format("growing; {} of {} steps done", n_done++, options.steps);
    if (step.cycles) stage += fmt::format(", {:.4g} cycles", *step.cycles);
    progress.set_stage(stage);
    return !Interrupt::is_requested();
  };
  return grow(problem, options, file.options);
}

PotentialResult result_of(const PotentialProblem& problem, const ProblemFile& file) {
  return {solve_with_progress(problem, file)};
}

ElasticResult result_of(const ElasticProblem& problem, const ProblemFile& file) {
  if (!file.growth) return {solve_with_progress(problem, file)};
  Growth growth = grow_with_progress(problem, file);
  ElasticResult result{growth.solution};
  if (growth.stop == GrowthStop::interrupted) {
    result.warnings.push_back(
        fmt::format("growth was interrupted after {} of {} steps, and the results end there.",
                    growth.steps.size() - 1, file.growth->steps));
  }
  result.growth = std::move(growth);
  return result;
}

template <class P>
auto result_or_placed_error(const P& problem, const ProblemFile& file) {
  try {
    return result_of(problem, file);
  } catch (const InputError& error) {
    rethrow_with_place(error, file);
  }
}

}  // namespace

ExitStatus run_solve(const SolveArguments& arguments) {
  const ProblemFile file = read_problem(arguments);
  std::optional<OutputFolder> folder;
  if (arguments.out) check_result_files(folder.emplace(*arguments.out, file.inputs));

  const auto solve_and_report = [&](const auto& problem) {
    const auto result = result_or_placed_error(problem, file);
    for (const std::string& warning : result.warnings) print_warning(warning);
    std::string json = arguments.json || folder ? result_json(result) : "";
    // The answer does not wait for the pictures, and the files survive a pipe that is closed early.
    std::exception_ptr failure;
    try {
      if (arguments.json) {
        print(json);
      } else {
        print(result_tables(result, file.options.tolerance, file.modulus).text());
      }
    } catch (const std::system_error&) {
      failure = std::current_exception();
    }
    if (folder) write_result_files(*folder, file, result, std::move(json));
    if (failure) std::rethrow_exception(failure);
    if (result.is_interrupted()) return ExitStatus::failure;
    return result.solution.converged() ? ExitStatus::done : ExitStatus::not_converged;
  };
  return std::visit(solve_and_report, file.problem);
}

}  // namespace kerf::command
