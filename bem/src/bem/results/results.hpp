#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bem/results/peaks.hpp"
#include "bem/results/probes.hpp"
#include "bem/results/profiles.hpp"
#include "bem/results/scales.hpp"
#include "bem/results/tips.hpp"

namespace kerf::bem {

/// T, and derivatives on the boundary, may be this much less accurate than the tolerance.
constexpr double boundary_slack = 100;

/// What is asked of every discretisation of one model.
struct Request {
  double tolerance;
  /// The user's, then any that stand for the whole field.
  std::vector<Location> probes;
  int n_user_probes;
  std::vector<BoundaryGroup> groups;
  std::vector<Branch> branches;
  Method method = Method::automatic;
  std::function<void(const Round&)> on_progress = {};
  /// Whether further load cases may follow.
  bool keeps_factors = false;
  /// Whether it only leads to another solve, so that peaks and contact zones are not reported.
  bool is_passing = false;
};

/// The weight of an error in the end of a contact zone. K changes with its square, so it counts
/// for less where the zone is not reported.
inline double zone_weight(const Request& request) {
  return request.is_passing ? 10 * std::sqrt(std::min(request.tolerance, 0.01)) : 1;
}

/// The largest difference between two sets of results, on the scale of the tolerance.
struct Difference {
  double size = 0;
  /// The result that has it, such as "K at (0.5, 0)".
  std::string what;
};

/// The answers of one discretisation.
struct Results {
  Results(Densities solved, const Request& request);

  Densities densities;
  Scales scales;
  std::vector<Roughness> roughness;
  std::vector<std::vector<CornerLimit>> limits;
  std::vector<TipFields> tips;
  std::vector<PointFields> probes;
  std::vector<Totals> totals;
  std::vector<GroupPeak> peaks;
  std::optional<Complex> remote_constant;
  /// What each of the solver's disturbances does to K, the totals and the probes.
  ByDisturbance<Difference> effects;
  /// What rounding does to the displacement or potential anywhere, over its size.
  double rounding_in_values = 0;
};

/// Difference::what where GMRES or the search for the contact zones has stalled.
constexpr const char* unsolved_equations = "the equations";

Difference compare(const Results& fine, const Results& coarse, const Request& request);

/// The same for the fields at one point.
double compare(const PointFields& fine, const PointFields& coarse, const Location& location,
               const Results& results, double tolerance);

}  // namespace kerf::bem
