#pragma once

#include <initializer_list>
#include <memory>
#include <string>
#include <vector>

#include "io/expressions/program.hpp"

namespace kerf::io {

/// A formula typed by the user, in the language of docs/problem-file.md.
///
///     const Expression f("exp(x) * cos(y)", {"x", "y"});
///     const double value = f({0.3, 0.4});
///
/// Copies share their working storage, so use an expression and its copies from one thread at a
/// time.
class Expression {
 public:
  /// Throws InputError, which quotes the text and gives the cause and the remedy but no place.
  Expression(const std::string& text, const std::vector<std::string>& variables);

  /// Takes one value for each variable, in order. Outside the domain of a function the result is
  /// NaN or infinite, and the caller decides whether that is an error.
  double operator()(std::initializer_list<double> values) const;

  /// Whether the text uses none of the variables.
  [[nodiscard]] bool is_constant() const;

  [[nodiscard]] std::size_t n_variables() const;
  [[nodiscard]] const Program& program() const;

 private:
  struct State;
  std::shared_ptr<State> state_;
};

/// The value of an expression without variables, such as "2 * pi". Throws InputError, also if the
/// value is not finite.
[[nodiscard]] double evaluate_constant(const std::string& text);

}  // namespace kerf::io
