#pragma once

#include <optional>
#include <string>
#include <vector>

#include <kerf/bem/growth.hpp>

namespace kerf::io {

/// What a problem file comes to.
template <class S>
struct Result {
  /// After growth, that of the last step.
  S solution;
  /// The solution's, and the command's own.
  std::vector<std::string> warnings = solution.warnings();
  std::optional<Growth> growth = {};

  [[nodiscard]] bool is_interrupted() const {
    return growth && growth->stop == GrowthStop::interrupted;
  }
};

using PotentialResult = Result<PotentialSolution>;
using ElasticResult = Result<ElasticSolution>;

/// The words that the JSON and the tables use.
/// @{
[[nodiscard]] const char* name_of(ContactState state);
[[nodiscard]] const char* name_of(GrowthStop stop);
/// @}

/// Why the growth ended, in a few words that follow "because".
[[nodiscard]] const char* reason_for(GrowthStop stop);

}  // namespace kerf::io
