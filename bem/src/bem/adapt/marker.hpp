#pragma once

#include <optional>

#include "bem/adapt/findings.hpp"
#include "bem/adapt/progress.hpp"

namespace kerf::bem {

struct MarkerSettings {
  double tolerance;
  /// The most unknowns that a check may have.
  long size_limit;
  /// Whether the panels are to serve further load cases.
  bool serves_later_cases = false;
  bool refines_peaks = true;
  /// As Request::zone_weight().
  double zone_weight = 1;
};

/// Chooses the panels of the next round.
///
/// Its principle is equidistribution: the error of the results is taken to be a factor c times the
/// largest indicator, so every panel above tolerance / c is refined to below that. The factor is
/// measured, as the change that a refinement makes over the indicator that called for it.
class Marker {
 public:
  explicit Marker(const MarkerSettings& settings)
      : settings_(settings), attainable_(settings.tolerance) {}

  /// Takes the findings of the first round, or of one that next_partition() led to.
  void take(Findings findings);
  /// Takes those of a check. No refinement gets below `attainable`, and `corner_error` is the part
  /// of the error that comes from singular corners.
  void take_check(Findings findings, double attainable, double corner_error);

  /// The indicator at which the results should just be as accurate as they can and need be.
  [[nodiscard]] double goal() const { return attainable_ / calibration_; }
  [[nodiscard]] Progress progress() const;

  /// Refines the panels that need it, as far as the limit on the size allows. Empty if none can be.
  std::optional<Partition> next_partition();
  /// Whether that limit has held a refinement back.
  [[nodiscard]] bool is_at_limit() const { return is_at_limit_; }
  /// Improves every panel, for a check.
  [[nodiscard]] Partition enriched_partition() const;

 private:
  void accept(Findings findings);
  void scale_corners(double factor);
  [[nodiscard]] double aim() const;
  [[nodiscard]] double peak_goal() const;
  [[nodiscard]] double bracket_goal() const;
  [[nodiscard]] bool seeks_zone_end() const;
  [[nodiscard]] bool meets_aim() const;
  [[nodiscard]] int n_tips() const { return count_of(findings_.mesh->structure->tips); }

  MarkerSettings settings_;
  double attainable_;
  /// The factor c. Over ordinary problems it starts out near this.
  double calibration_ = 0.3;
  /// The factor by which the indicators at singular corners understate their error beyond that.
  double corner_gain_ = 1;

  /// Their indicators include corner_gain_.
  Findings findings_;
  int worst_panel_ = 0;
  double worst_ = infinity;
  double worst_peak_ = 0;
  double previous_worst_ = infinity;
  double measured_worst_ = 0;

  /// That of the findings, from 0.
  int round_ = -1;
  int n_brackets_ = 0;
  bool has_checked_ = false;
  bool is_at_limit_ = false;
};

}  // namespace kerf::bem
