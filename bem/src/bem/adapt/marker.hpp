#pragma once

#include <optional>

#include "bem/adapt/findings.hpp"
#include "bem/adapt/progress.hpp"

namespace kerf::bem {

struct MarkerSettings {
  double tolerance;
  /// The most unknowns that a round may have.
  long size_limit;
  /// Whether the panels are to serve further load cases.
  bool serves_later_cases = false;
  bool refines_peaks = true;
  /// As Request::zone_weight().
  double zone_weight = 1;
};

/// Chooses the panels of the next round.
///
/// Its principle is equidistribution: every panel whose indicator is above one level is refined to
/// below it. The error is taken to go as the sum of the indicators, with the factor that the last
/// check has measured, and the level is the one at which that comes to the tolerance.
class Marker {
 public:
  explicit Marker(const MarkerSettings& settings)
      : settings_(settings), attainable_(settings.tolerance) {}

  /// Takes the findings of a round.
  void take(Findings findings);
  /// Takes what its check has found of the panels. No refinement gets below `attainable`.
  void calibrate(double attainable, double panel_error, double corner_error);
  /// Whether a round with these findings could be the last. A cheap check is also worth its
  /// calibration.
  [[nodiscard]] bool is_worth_a_check(const Findings& findings, bool is_cheap) const;

  [[nodiscard]] Progress progress() const;

  /// Refines the panels that need it, as far as the limit on the size allows. Empty if none can be.
  /// `accuracy` is that of the next round's integrals.
  std::optional<Partition> next_partition(double accuracy);
  /// Whether that limit has held a refinement back.
  [[nodiscard]] bool is_at_limit() const { return is_at_limit_; }
  /// Improves every panel, for when the indicators have not found the error.
  std::optional<Partition> enriched_partition(double accuracy);

 private:
  void scale_corners(double factor);
  /// The level before a check has measured anything.
  [[nodiscard]] double guessed_level() const;
  /// The sum of the indicators that a refinement may leave.
  [[nodiscard]] double budget() const;
  [[nodiscard]] double level() const;
  [[nodiscard]] double peak_goal() const;
  [[nodiscard]] double bracket_goal() const;
  [[nodiscard]] bool seeks_zone_end() const;

  [[nodiscard]] int n_tips() const { return count_of(findings_.mesh->structure->tips); }

  MarkerSettings settings_;
  double attainable_;
  /// The error over the sum of the indicators. Empty before the first check.
  std::optional<double> calibration_;
  /// The factor by which the indicators at singular corners understate their share of the error. It
  /// starts as the estimate's own margin there.
  double corner_gain_ = 3;

  /// Their indicators include corner_gain_.
  Findings findings_;

  double worst_ = infinity;
  double worst_peak_ = 0;

  double measured_worst_ = 0;

  /// That of the findings, from 0.
  int round_ = -1;
  int n_brackets_ = 0;

  bool is_at_limit_ = false;
};

}  // namespace kerf::bem
