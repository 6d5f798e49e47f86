#include <kerf/io/results.hpp>

#include <utility>

#include "io/description.hpp"

namespace kerf {

Results::Results(io::Description description)
    : description_(std::make_shared<io::Description>(std::move(description))) {}

bool Results::converged() const {
  return description_->solution.converged();
}

std::vector<std::string> Results::warnings() const {
  return description_->warnings;
}

std::optional<Growth> Results::growth() const {
  if (!description_->growth) return std::nullopt;
  return description_->growth->growth;
}

const std::any& Results::any_solution() const {
  return description_->typed_solution;
}

}  // namespace kerf
