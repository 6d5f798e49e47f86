#pragma once

#include <string>
#include <variant>
#include <vector>

#include <kerf/bem/problem.hpp>

#include "comparison.hpp"

namespace kerf::validation {

using AnyProblem = std::variant<PotentialProblem, ElasticProblem>;

/// Where the answers of a reference come from.
enum class Source {
  /// A closed form, a made solution, a weight function or duality: not from the solver.
  independent,
  /// The solver itself, at a finer tolerance.
  tighter_solve,
};

/// A problem, with what is known of its solution.
struct Case {
  std::string kind;
  AnyProblem problem;
  std::vector<Point> probes = {};
  Source source = Source::independent;
  Reference reference = {};
  /// If there are any, the reference's sizes are raised to those of the computed fields at these
  /// points of the boundary, and of the computed loads.
  std::vector<Point> size_points = {};
  /// Whether the probes were drawn with no regard to holes, so that some may have no values.
  bool probes_may_be_outside = false;
};

}  // namespace kerf::validation
