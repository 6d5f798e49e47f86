#pragma once

// Crack growth by the maximum hoop stress criterion, and fatigue life by Paris' law.

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <kerf/bem/solve.hpp>

namespace kerf {

/// da/dN = C (delta K_eq)^m.
struct ParisLaw {
  double C = 0;
  double m = 0;
};

/// A tip during growth.
struct GrowingTip : ElasticTip {
  /// Its index in Growth::paths, which stays the same from step to step.
  int path = 0;
  /// cos(a/2) (KI cos^2(a/2) - 1.5 KII sin a), where a is the kink angle.
  double K_eq = 0;
  /// How far this tip has advanced along its path.
  double extension = 0;
  /// The length of all the curves of its crack's group.
  double crack_length = 0;
};

/// The cracks at the start or after a step. A tip that has joined another curve is gone.
struct GrowthStep {
  /// Since the start. Empty without Paris' law.
  std::optional<double> cycles;
  std::vector<GrowingTip> tips;
};

/// How far cracks grow, and by what law.
struct GrowthOptions {
  /// The advance of the fastest tip in one step. Steps are what is reported: kerf divides them as
  /// the accuracy needs, so the life and the reason to stop do not depend on this.
  double increment = 0;
  int steps = 0;
  /// Without it, tips advance in proportion to K_eq.
  std::optional<ParisLaw> paris = {};
  /// The least load of a cycle over the problem's. delta K_eq is (1 - load_ratio) K_eq, with a
  /// negative ratio taken as 0.
  double load_ratio = 0;
  /// A tip whose delta K_eq is below this stays where it is. It stops and starts at the moment at
  /// which it crosses, even within a step.
  double threshold = 0;
  /// Growth stops where K_eq reaches this, even within a step.
  std::optional<double> toughness = {};
  /// Called with the start and with each finished step. Returning false ends the growth there.
  std::function<bool(const GrowthStep&)> on_step = {};
};

/// Why a growth ended.
enum class GrowthStop {
  steps,        ///< All steps were taken.
  toughness,    ///< A tip reached the toughness.
  severed,      ///< The next step would cut the body apart.
  arrested,     ///< No tip can advance, or none is left. A warning says why, unless K_eq is low.
  interrupted,  ///< GrowthOptions::on_step returned false.
};

/// The way that one tip went.
struct GrowthPath {
  std::string crack;
  /// From the tip's first position, close enough together to draw. The last is on the curve that
  /// the tip joined, if it did, even where that severs the body. A tip that stops the growth at an
  /// interface ends right before it.
  std::vector<Point> points;
  bool joined = false;
};

/// The history of a growth, and its last solution.
struct Growth {
  GrowthStop stop = GrowthStop::steps;
  /// The life up to the stop. Empty without Paris' law.
  std::optional<double> cycles;
  /// The start, and then each step.
  std::vector<GrowthStep> steps;
  std::vector<GrowthPath> paths;
  /// That of the last of `steps`. Its converged(), error_estimate() and warnings() cover them all.
  ElasticSolution solution;
};

/// Advances every tip that is above the threshold and is not pressed shut, -KI >= |KII|.
/// SolveOptions::tolerance holds for the solve on each crack. The life is kept to 0.1%, plus m
/// times the error of K, for any increment. A crack's pressure extends to its new faces: name a
/// narrow band in it with ScalarField::with_breaks(). Throws InputError as solve() does, and if
/// there is no tip or an option is out of range.
[[nodiscard]] Growth grow(const ElasticProblem& problem, const GrowthOptions& growth,
                          const SolveOptions& options = {});

}  // namespace kerf
