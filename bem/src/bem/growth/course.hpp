#pragma once

#include <array>
#include <optional>
#include <vector>

#include "bem/base/numbers.hpp"
#include "meshes/segment.hpp"

namespace kerf::bem {

/// A point of a path, at the length s from the tip's first position.
struct Sample {
  double s;
  Complex position;
};

/// A stretch of path.
struct Run {
  std::vector<Sample> samples;
  /// Unit tangents at the first and the last sample.
  std::array<Complex, 2> tangents;
  /// How far a segment that stands for it may stray.
  double slack = 0;

  /// The segment that has the run's ends and tangents and follows its samples best, and the
  /// largest distance between them. Its degree is from 3 to 7, unless the run is straight.
  [[nodiscard]] std::pair<meshes::Segment, double> fit(int degree) const;
};

/// The variable in which a path's angle and K are smooth. After a kink at the length s0 both are
/// series in sqrt(s - s0).
struct PathVariable {
  std::optional<double> kink = {};

  [[nodiscard]] double at(double s) const { return kink ? std::sqrt(std::max(s - *kink, 0.0)) : s; }
  [[nodiscard]] double length_at(double variable) const {
    return kink ? *kink + variable * variable : variable;
  }
  /// A Gauss rule for the integral over s, as pairs of the variable and a weight.
  [[nodiscard]] std::vector<std::pair<double, double>> rule(double from, double to) const;
};

/// The direction of one tip's path against its length. Angles count from the first direction.
class Course {
 public:
  explicit Course(Complex heading) : heading_(heading) {}

  [[nodiscard]] double length() const { return knots_.back().s; }
  /// That of the tip as it lies, before any kink that is pending.
  [[nodiscard]] Complex direction() const { return heading_ * std::polar(1.0, tip_angle_); }
  [[nodiscard]] const PathVariable& variable() const { return variable_; }
  [[nodiscard]] bool starts_with_kink() const { return variable_.kink == length(); }
  /// The angle at which the next stretch starts.
  [[nodiscard]] double start_angle() const {
    return starts_with_kink() ? knots_.back().angle : tip_angle_;
  }
  [[nodiscard]] Complex start_direction() const {
    return heading_ * std::polar(1.0, start_angle());
  }

  /// Makes the next stretch leave at this angle from the tip's direction.
  void kink(double angle);
  /// Notes that KII would be 0 if the tip pointed this much further to the left.
  void correct(double angle) { knots_.back().angle = tip_angle_ + angle; }
  /// Forgets how the path has curved, as after a sudden change in the field.
  void restart() { knots_.erase(knots_.begin(), knots_.end() - 1); }

  /// The angle to expect after a further length.
  [[nodiscard]] double predict(double advance) const;
  /// The stretch of this length that ends at this angle.
  [[nodiscard]] Run run(Complex start, double advance, double end_angle) const;
  void extend(double advance, double end_angle);

 private:
  struct Knot {
    double s;
    double angle;
  };

  /// The last knots, as far as they lie wide enough apart to say something about an advance.
  [[nodiscard]] std::vector<Knot> recent(int count, double advance) const;
  [[nodiscard]] double interpolate(const std::vector<Knot>& knots, double variable) const;

  Complex heading_;
  double tip_angle_ = 0;
  PathVariable variable_;
  std::vector<Knot> knots_{{0, 0}};
};

}  // namespace kerf::bem
