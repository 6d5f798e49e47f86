#include "integrate.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include <kerf/io/expression.hpp>
#include <kerf/quadrature/errors.hpp>
#include <kerf/quadrature/finite_part.hpp>
#include <kerf/quadrature/yao_xie.hpp>

#include "console.hpp"
#include "flags.hpp"

namespace kerf::command {

namespace {

using Result = quadrature::Result<>;

double parse_number(const std::string& flag, const std::string& text) {
  return for_flag(flag, [&] { return evaluate_constant(text); });
}

Expression parse_function(const std::string& flag, const std::string& text) {
  return for_flag(flag, [&] { return Expression(text, {"x"}); });
}

int parse_count(const std::string& flag, const std::string& text) {
  int count = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, count);
  if (stop != end || error != std::errc()) {
    throw InputError(flag + " must be a small whole number, not \"" + text + "\".");
  }
  return count;
}

void check_choice_of_rule(const IntegrateArguments& arguments, int order) {
  if (arguments.gauss.has_value() != arguments.nodes.has_value()) {
    throw InputError(
        "--gauss and --nodes go together. Give both for the published rule, or neither for the "
        "automatic rule.");
  }
  if (!arguments.gauss && !arguments.derivatives.empty()) {
    throw InputError(
        "--derivative is only for the published rule. Leave it out, or add --gauss and --nodes.");
  }
  if (arguments.gauss && order >= 0 && std::cmp_not_equal(arguments.derivatives.size(), order)) {
    throw InputError(fmt::format(
        "the published rule of order {0} needs {0} --derivative, and has {1}. Give f', f'' and so "
        "on, or leave out --gauss and --nodes for the automatic rule, which needs none.",
        order, arguments.derivatives.size()));
  }
}

/// The published rule has no error estimate of its own, so it is measured against the automatic
/// one.
Result published_result(const IntegrateArguments& arguments, const quadrature::Kernel<>& kernel,
                        const Expression& f, double pole, double tolerance) {
  const quadrature::YaoXieRule rule(kernel, parse_count("--gauss", *arguments.gauss),
                                    parse_count("--nodes", *arguments.nodes));
  std::vector<double> derivatives(arguments.derivatives.size());
  std::ranges::transform(arguments.derivatives, derivatives.begin(), [&](const std::string& text) {
    return parse_function("--derivative", text)({pole});
  });
  Result result;
  const auto counted = [&](double x) {
    ++result.evaluations;
    return f({x});
  };
  result.value = rule.integrate(counted, pole, derivatives);
  const Result best =
      quadrature::FinitePartRule(kernel).integrate([&](double x) { return f({x}); }, pole);
  result.error_estimate = std::abs(result.value - best.value) + best.error_estimate;
  result.converged =
      tolerance == 0 || result.error_estimate <= tolerance * std::max(1.0, std::abs(best.value));
  return result;
}

/// The rule closes in on a point where f is infinite, but seldom lands on it. So if it fails, the
/// round number next to the largest value of f is tried too.
Result automatic_result(const quadrature::Kernel<>& kernel, const Expression& f, double pole,
                        double tolerance) {
  double largest = -1;
  double peak = 0;
  const auto watched = [&](double x) {
    const double value = f({x});
    if (std::abs(value) > largest) {
      largest = std::abs(value);
      peak = x;
    }
    return value;
  };
  const Result result = quadrature::FinitePartRule(kernel, tolerance).integrate(watched, pole);
  if (result.converged || result.error_estimate <= 1e-3 * std::abs(result.value)) return result;
  const bool beside_zero = std::abs(peak) < 1e-13 * (kernel.interval.upper - kernel.interval.lower);
  const double round = beside_zero ? 0 : evaluate_constant(fmt::format("{:.13g}", peak));
  if (std::isinf(f({round}))) {
    throw quadrature::ArgumentError(fmt::format(
        "f is not finite at x = {}: put a power that is singular there into the kernel, with --at "
        "and --order or, at an end, with --alpha or --beta",
        round));
  }
  return result;
}

Result integrate(const IntegrateArguments& arguments) {
  const Expression f = parse_function("EXPR", arguments.function);
  const double pole = parse_number("--at", arguments.pole);
  const double tolerance = parse_number("--tolerance", arguments.tolerance);
  const quadrature::Kernel<> kernel{
      parse_count("--order", arguments.order),
      {parse_number("--interval", arguments.interval.first),
       parse_number("--interval", arguments.interval.second)},
      {parse_number("--alpha", arguments.alpha), parse_number("--beta", arguments.beta)}};
  if (tolerance < 0 || tolerance >= 1) {
    throw InputError("--tolerance is " + arguments.tolerance +
                     ". Give a positive number below 1, or leave it out for the best accuracy.");
  }
  check_choice_of_rule(arguments, kernel.order);
  try {
    if (arguments.gauss) return published_result(arguments, kernel, f, pole, tolerance);
    return automatic_result(kernel, f, pole, tolerance);
  } catch (const quadrature::LayoutError& error) {
    throw InputError(std::string(error.what()) + " (leave out --gauss, --nodes and --derivative).");
  } catch (const quadrature::ArgumentError& error) {
    throw InputError("cannot integrate \"" + arguments.function + "\": " + error.what() + '.');
  }
}

/// With no tolerance, a result of a few digits counts as done, but must not pass for a full one.
void warn_of_few_digits(const IntegrateArguments& arguments, const Result& result) {
  if (parse_number("--tolerance", arguments.tolerance) > 0 ||
      result.error_estimate <= 1e-8 * std::max(1.0, std::abs(result.value))) {
    return;
  }
  print_warning(fmt::format(
      "the error may be as large as {:.1e}. {}", result.error_estimate,
      arguments.gauss ? "Leave out --gauss, --nodes and --derivative for the automatic rule."
                      : "A high order loses digits, and so does a power in f that is singular at "
                        "an end: give that with --alpha or --beta."));
}

}  // namespace

ExitStatus run_integrate(const IntegrateArguments& arguments) {
  const Result result = integrate(arguments);
  if (arguments.json) {
    print(fmt::format(R"({{"format": 1, "value": {}, "error_estimate": {}, "evaluations": {}, )"
                      R"("converged": {}}})"
                      "\n",
                      result.value, result.error_estimate, result.evaluations, result.converged));
  } else {
    print(fmt::format("value           {}\nerror estimate  {:.1e}\nevaluations     {}\n",
                      result.value, result.error_estimate, result.evaluations));
  }
  if (result.converged) {
    warn_of_few_digits(arguments, result);
    return ExitStatus::done;
  }
  print_warning(arguments.gauss
                    ? "the tolerance was not reached. Check the derivatives, raise --gauss and "
                      "--nodes, or leave them out for the automatic rule."
                    : "the integral did not converge. Check that f is smooth at the pole and "
                      "bounded elsewhere, or give a looser --tolerance.");
  return ExitStatus::not_converged;
}

}  // namespace kerf::command
