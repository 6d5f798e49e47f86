#pragma once

#include <vector>

#include "bem/growth/course.hpp"

namespace kerf::bem {

/// The tips at one moment. Each vector has an entry for each track.
struct Snapshot {
  /// How far each has advanced.
  std::vector<double> lengths;
  /// K_eq, which is tested against the threshold and the toughness. Negative if the tip is shut.
  std::vector<double> intensities;
  /// K just after the kink that the tip would make, which sets its rate.
  std::vector<double> driving;
};

/// K of every tip during a stride, as polynomials in the leading tip's length through up to four
/// moments. For the rates it is K |K| that is interpolated, since K^2 is close to linear in the
/// length of a crack. For the events it is K, which is smooth where it passes through 0.
class DenseOutput {
 public:
  /// The moments are in the order in which a lower degree gives them up, from the back.
  DenseOutput(std::vector<Snapshot> moments, int lead, PathVariable variable);

  [[nodiscard]] int degree() const { return count_of(moments_) - 1; }
  [[nodiscard]] const PathVariable& variable() const { return variable_; }
  /// The polynomial of one degree less, whose difference from this one estimates the error.
  [[nodiscard]] DenseOutput lowered() const;
  /// At a value of the variable.
  [[nodiscard]] Snapshot at(double variable) const;

 private:
  std::vector<Snapshot> moments_;
  int lead_;
  PathVariable variable_;
  std::vector<double> nodes_;
};

/// The moments since K was last not smooth.
class History {
 public:
  /// After a kink, or a jump in the load on the faces, K is a series in the square root of the
  /// length from there. `origin` has each track's length at that moment, if there was one.
  explicit History(Snapshot start, std::vector<double> origin = {});

  void add(Snapshot now);
  [[nodiscard]] const Snapshot& now() const { return past_.back(); }
  [[nodiscard]] bool is_fresh() const { return past_.size() == 1; }
  /// The moment before now(), unless the history is fresh.
  [[nodiscard]] const Snapshot& before() const { return past_.end()[-2]; }

  /// That in which K is smooth, by the leading tip's length.
  [[nodiscard]] PathVariable variable(int lead) const;

  /// For a further advance of the leading tip.
  [[nodiscard]] DenseOutput extrapolate(int lead, double advance) const;
  [[nodiscard]] DenseOutput interpolate(int lead, const Snapshot& end) const;

 private:
  [[nodiscard]] DenseOutput with_past(std::vector<Snapshot> moments, int lead,
                                      double advance) const;

  std::vector<Snapshot> past_;
  std::vector<double> origin_;
};

}  // namespace kerf::bem
