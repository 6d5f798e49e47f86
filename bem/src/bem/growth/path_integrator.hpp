#pragma once

#include <optional>
#include <vector>

#include "bem/growth/corrector.hpp"
#include "bem/growth/gaps.hpp"

namespace kerf::bem {

/// Why the integration cannot go on.
enum class Ending {
  toughness,
  severed,
  /// No tip is above the threshold, or none is left.
  at_rest,
  /// A tip has reached an interface.
  interface,
  /// Strides have become too short to finish a step.
  stalled,
};

/// Solves da_i/dt = rate(K_i), with KII = 0 at each moving tip, as an initial-value problem. The
/// length of a stride follows from its estimated errors and from what lies ahead, and a stride
/// ends at each event.
class PathIntegrator {
 public:
  /// The options must outlive this object.
  PathIntegrator(const GrowthOptions& growth, PredictorCorrector::Solve solve, const Stage& start);

  /// Goes on until a tip has advanced by the increment or has joined a curve. Returns the reason to
  /// stop, if there is one. The step may then be short or not begun.
  std::optional<Ending> step();

  [[nodiscard]] const Stage& stage() const { return state_.stage; }
  /// What has severed the body or reached an interface. It comes after stage().
  [[nodiscard]] const std::optional<Closure>& last_stretch() const { return last_stretch_; }
  [[nodiscard]] std::optional<double> cycles() const { return law_.cycles(state_.time); }
  /// The stage with the largest error, of those that ended a step or may spoil the life.
  [[nodiscard]] const Outcome& least_accurate() const { return *least_accurate_; }
  /// Where the error of the life could not be controlled, if it may be beyond its accuracy.
  [[nodiscard]] std::optional<Complex> place_of_doubt() const;
  [[nodiscard]] Complex leading_tip() const;

 private:
  std::optional<Ending> take_strides();
  /// Takes as the lead the running tip that will finish the step first. Returns whether one runs.
  bool choose_lead();
  void start_kinks();
  /// The factor on the length of a stride that is blocked, or not accurate, or may hide an event.
  /// It is 1 for any other.
  [[nodiscard]] double shortening(const Stride& stride) const;
  /// The longest stride that is accurate and passes no event.
  Stride controlled_stride();
  void accept(Stride stride);
  void set_stage(Stage stage);
  /// Lets the present stage count in least_accurate().
  void count_error();
  /// Forgets the past, as at the start and after a join, and reads each tip's motion from its K.
  void restart();
  void add_doubt(double time);

  const GrowthOptions* growth_;
  PredictorCorrector::Solve solve_;
  RateLaw law_;

  GrowthState state_;
  /// The advance of the fastest tip to try next.
  double next_length_ = infinity;
  std::optional<Closure> last_stretch_;
  std::shared_ptr<const Outcome> least_accurate_;
  /// The sum of the errors in the time that were not controlled, the largest, and its place.
  double doubt_ = 0;
  double largest_doubt_ = 0;
  Complex place_of_doubt_;
};

}  // namespace kerf::bem
