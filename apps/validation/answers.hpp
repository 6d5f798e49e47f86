#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include <kerf/bem/solve.hpp>

#include "random_shape.hpp"

namespace kerf::validation {

/// The numbers that the tolerance covers, in one form for both physics. A vector is a complex
/// number, and the scalars of a potential problem are real.
struct Answers {
  struct Tip {
    Point position;
    /// KI + i KII, or KIII.
    Complex intensity;
    /// Empty in a potential problem, and in a reference that does not know it.
    std::optional<double> t_stress = {};
  };
  /// What is empty is infinite, or outside the domain.
  struct Probe {
    std::optional<Complex> value;
    /// The stress, or the gradient of the potential as xx and yy.
    std::optional<Stress> gradient;
  };

  std::vector<Tip> tips = {};
  std::map<std::string, std::optional<Complex>> totals = {};
  std::vector<Probe> probes = {};
  std::optional<double> remote_constant = {};
};

/// @{
Answers::Probe answer_of(const PotentialProbe& probe);
Answers::Probe answer_of(const ElasticProbe& probe);
Answers answers_of(const PotentialSolution& solution);
Answers answers_of(const ElasticSolution& solution);
/// @}

}  // namespace kerf::validation
