#pragma once

#include <string>

#include "io/results/results.hpp"

namespace kerf::io {

/// The result as docs/command.md describes it: one JSON object and a line break.
/// @{
[[nodiscard]] std::string result_json(const PotentialResult& result);
[[nodiscard]] std::string result_json(const ElasticResult& result);
/// @}

}  // namespace kerf::io
