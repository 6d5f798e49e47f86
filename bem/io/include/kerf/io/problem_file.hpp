#pragma once

// Problems in the TOML format of the kerf command.

#include <any>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <kerf/bem/growth.hpp>
#include <kerf/io/results.hpp>

namespace kerf {

namespace io {
struct ParsedFile;
}

/// What takes the place of a problem file's own settings.
struct ReadOptions {
  /// Relative to the working folder.
  std::optional<std::filesystem::path> mesh = {};
};

/// A problem of any physics as a file states it, with the way to solve it. Copies share the
/// working storage of its expressions, so solve them one at a time.
class ProblemFile {
 public:
  /// With the file's tolerance and probes. Change them or add to them before solve().
  SolveOptions options;
  /// Empty unless the file has a `[growth]` table.
  std::optional<GrowthOptions> growth;

  /// The problem, if it is a `P`, such as ElasticProblem.
  template <class P>
  [[nodiscard]] std::optional<P> problem() const {
    const P* const found = std::any_cast<P>(&any_problem());
    return found != nullptr ? std::optional(*found) : std::nullopt;
  }

  /// The problem file and the mesh, as far as there are any.
  [[nodiscard]] std::vector<std::filesystem::path> inputs() const;

  /// \cond INTERNAL
  explicit ProblemFile(std::shared_ptr<const io::ParsedFile> parsed);
  [[nodiscard]] const io::ParsedFile& parsed() const { return *parsed_; }
  /// \endcond

 private:
  [[nodiscard]] const std::any& any_problem() const;

  std::shared_ptr<const io::ParsedFile> parsed_;
};

/// Reads a problem file and its mesh. Throws InputError, with the file and the line.
[[nodiscard]] ProblemFile read_problem(const std::filesystem::path& file,
                                       const ReadOptions& options = {});

/// The same from text in UTF-8, whose mesh is named relative to `folder`. Errors give their place
/// as `<string>:LINE`.
[[nodiscard]] ProblemFile parse_problem(const std::string& text,
                                        const std::filesystem::path& folder = {},
                                        const ReadOptions& options = {});

/// Solves the problem, or grows its cracks. Throws InputError as the other solve() and grow() do,
/// with the line of the table at fault.
[[nodiscard]] Results solve(const ProblemFile& file);

}  // namespace kerf
