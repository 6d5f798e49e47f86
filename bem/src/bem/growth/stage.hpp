#pragma once

#include <memory>
#include <vector>

#include <kerf/bem/growth.hpp>

#include "bem/analysis/analysis.hpp"
#include "bem/growth/front.hpp"
#include "bem/growth/history.hpp"

namespace kerf::bem {

/// The cracks at one moment, solved.
struct Stage {
  /// Solves an analysis of the front's layout. Throws InputError as that does. It starts from the
  /// panels, contact and factors of `like`.
  Stage(Front cracks, Analysis of_front, const LoadCase& load_case, const Stage& like);
  /// `solved` is the outcome of that analysis.
  Stage(Front cracks, Analysis of_front, std::shared_ptr<const Outcome> solved);

  /// KI + i KII of a track, less a KII that is known to be an error, or that may be one.
  [[nodiscard]] Complex intensity(int track, double residual_shear) const;
  /// `residual_shears` has an entry for each track, or none. A track that has joined has no K.
  [[nodiscard]] Snapshot snapshot(const std::vector<double>& residual_shears) const;
  /// The error that K may have.
  [[nodiscard]] double noise() const;
  /// No stride is cut below this advance of a tip. The change of K over it is of the order of its
  /// square root even where a load jumps, which is within the accuracy of the life.
  [[nodiscard]] double shortest_advance(int track) const;
  [[nodiscard]] const Curve& curve_at_tip(int track) const;
  /// How far behind a tip the load on its faces jumps or kinks, if it does on the last edge.
  [[nodiscard]] std::optional<double> length_since_load_break(int track) const;
  [[nodiscard]] const Analysis& analysis() const { return *analysis_; }

  Front front;
  std::shared_ptr<const Outcome> outcome;
  /// In the order of their tracks.
  std::vector<GrowingTip> tips;
  /// For each track: KI + i KII, T, and the length of the cracks that are connected with it.
  std::vector<Complex> intensities;
  std::vector<double> t_stresses;
  std::vector<double> crack_sizes;

 private:
  void read_tips();

  std::shared_ptr<const Analysis> analysis_;
};

}  // namespace kerf::bem
