#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "bem/analysis/outcome.hpp"

namespace kerf::bem {

/// What else is to come of an analysis, which says what it keeps and what it refines for.
enum class Purpose {
  single,  ///< One call of solve(). No factors are kept.
  series,  ///< Further load cases will follow. Dense factors are kept, on panels with a margin.
  intermediate,  ///< A step of a growth. Peaks and contact zones will not be reported.
};

/// A structure with its panels and factors. Copies share both, and do not affect each other.
class Analysis {
 public:
  /// Throws InputError if an option is out of range, or the conditions do not suit the layout.
  Analysis(std::shared_ptr<const Definition> definition, meshes::Layout layout,
           SolveOptions options, Purpose purpose = Purpose::single);

  /// Takes over the panels of another analysis, if its curves and materials are the same. Its
  /// factors are then used wherever the matrix turns out to be the same too.
  void take_over(const Analysis& other);
  /// Starts from the panels, contact and factors of an analysis whose cracks had other lengths.
  void follow(const Analysis& before);

  /// Solves load cases together: on one discretisation that meets the tolerance for each, and with
  /// one factorisation in each round unless cracks have friction. The panels and factors of the
  /// call before are tried first. Throws InputError if a load case is not valid, and then changes
  /// nothing.
  std::vector<std::shared_ptr<Outcome>> solve(std::span<const LoadCase> cases);
  std::shared_ptr<Outcome> solve(const LoadCase& load_case) { return solve({&load_case, 1})[0]; }

  /// The dense matrices that this analysis has factorised.
  [[nodiscard]] int n_factorisations() const { return n_factorisations_; }

 private:
  SolveOptions options_;
  Purpose purpose_;
  std::shared_ptr<const Structure> structure_;
  /// Where the data of the last load cases made it cut the structure's curves.
  Cuts cuts_;
  /// Their best round, on the structure so cut.
  std::optional<Level> level_;
  /// The solution that goes with it.
  std::shared_ptr<const Results> latest_;
  std::shared_ptr<const Request> request_;
  double error_estimate_ = 0;
  /// Those of the analysis that this one follows.
  std::shared_ptr<const Densities> seed_;
  Kept seed_kept_;
  int n_factorisations_ = 0;
};

}  // namespace kerf::bem
