#pragma once

#include <filesystem>
#include <optional>
#include <variant>
#include <vector>

#include <kerf/bem/growth.hpp>

#include "io/input/entry.hpp"

namespace kerf::io {

/// A problem file, read into the library's terms.
struct ProblemFile {
  std::variant<PotentialProblem, ElasticProblem> problem;
  SolveOptions options;
  std::optional<GrowthOptions> growth;
  /// The conductivity or Young's modulus.
  double modulus = 1;
  /// The files that were read.
  std::vector<std::filesystem::path> inputs;
  Entry root;
};

/// A `mesh` that is given takes the place of the file's own. Throws InputError.
[[nodiscard]] ProblemFile read_problem_file(const std::filesystem::path& path,
                                            const std::optional<std::filesystem::path>& mesh);

/// Throws an error of the solver again, with the line of the table or curve of its group.
[[noreturn]] void rethrow_with_place(const InputError& error, const ProblemFile& file);

/// Throws InputError, without a place, unless the number can be a tolerance.
void check_tolerance(double tolerance);

}  // namespace kerf::io
