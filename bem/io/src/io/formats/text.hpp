#pragma once

#include <string>
#include <vector>

#include "io/results/results.hpp"
#include "io/table.hpp"

namespace kerf::io {

/// The result for a person.
struct ResultTables {
  /// If there is no room for all, those with the largest energy release rate.
  Table tips;
  Table boundaries;
  Table probes;
  Table contact = {};
  /// The tip with the largest K_eq at each step. If there is no room for all steps, at every few.
  Table steps = {};
  /// Why and when growth ended, as a sentence.
  std::string growth_summary = {};
  /// The few values that matter most.
  std::vector<Labelled> highlights = {};
  /// Lines that follow the tables on a terminal.
  std::string closing = {};

  [[nodiscard]] std::string text() const {
    return steps.text() + tips.text() + contact.text() + boundaries.text() + probes.text() +
           closing;
  }
};

/// The conductivity or Young's modulus only helps to tell a value from rounding noise.
/// @{
[[nodiscard]] ResultTables result_tables(const PotentialResult& result, double tolerance,
                                         double conductivity);
[[nodiscard]] ResultTables result_tables(const ElasticResult& result, double tolerance,
                                         double young);
/// @}

}  // namespace kerf::io
