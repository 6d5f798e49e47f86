#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "bem/data/breaks.hpp"
#include "bem/loads/boundary_data.hpp"
#include "bem/structure/structure.hpp"

namespace kerf::bem {

/// Sizes of the data, from which scales are taken where a result vanishes.
struct LoadSizes {
  /// The largest prescribed |u|.
  double value = 0;
  /// The largest mean |t| on a curve, or the remote stress.
  double load = 0;
};

/// A stretch on which the panels cannot follow the prescribed data.
struct UnresolvedData {
  /// It lies on this curve, or on the same line beyond a break.
  int curve;
  Complex position;
  double length;
  /// The integrals over it of what may be missed.
  DataSizes integrals;
};

struct ResolvedData {
  /// By curve: the stretches on which the data are close to polynomials.
  std::vector<std::vector<Span>> pieces;
  std::vector<UnresolvedData> unresolved;
};

/// Samples a load case before any panel is made, since a load that fell between the nodes would be
/// lost on every discretisation alike. Features below the tolerance are ignored.
class Survey {
 public:
  /// The structure is one that has not been cut. Throws InputError if the data are not valid.
  Survey(std::shared_ptr<const Structure> structure, LoadCase load_case, double tolerance);

  [[nodiscard]] const LoadCase& load_case() const { return load_case_; }
  [[nodiscard]] const std::shared_ptr<const BoundaryData>& data() const { return data_; }
  [[nodiscard]] double tolerance() const { return tolerance_; }
  [[nodiscard]] LoadSizes sizes() const;
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  /// Adds the cuts at which these data jump or kink.
  void add_cuts(Cuts& cuts) const;
  /// The data on the curves that the cuts make.
  [[nodiscard]] ResolvedData resolve(const Cuts& cuts) const;

 private:
  void resolve_curve(int curve, std::span<const Cut> cuts, ResolvedData& resolved) const;

  std::shared_ptr<const Structure> structure_;
  LoadCase load_case_;
  double tolerance_;
  std::shared_ptr<const BoundaryData> data_;
  /// By curve. Uniform data have no breaks, not even the ends.
  std::vector<DataSamples> samples_;
  std::vector<std::vector<Break>> breaks_;
  DataGoal goal_;
  std::vector<std::string> warnings_;
};

/// The cuts that serve all of several load cases.
Cuts cuts_for(std::span<const Survey> surveys);

}  // namespace kerf::bem
