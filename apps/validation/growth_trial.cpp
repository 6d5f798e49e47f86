#include "growth_trial.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "growth_reference.hpp"
#include "random_shape.hpp"

namespace kerf::validation {
namespace {

using std::numbers::pi;

constexpr ElasticMaterial material{.young = 1000, .poisson = 0.3};

double log_uniform(Random& random, double low, double high) {
  return std::exp(random.uniform(std::log(low), std::log(high)));
}

/// Problems are drawn with a crack about 2 long under a load of about 1, and then given other
/// units, a direction and a place.
class Frame {
 public:
  explicit Frame(Random& random)
      : length(log_uniform(random, 1e-4, 1e3)),
        stress(log_uniform(random, 1e-2, 1e8)),
        axis_(random.direction()),
        origin_(length * log_uniform(random, 0.1, 100) * random.complex()) {}

  [[nodiscard]] Point point(Complex z) const { return to_point(origin_ + length * axis_ * z); }
  [[nodiscard]] Complex local(Point p) const { return (to_complex(p) - origin_) / axis_ / length; }
  [[nodiscard]] double intensity() const { return stress * std::sqrt(length); }
  [[nodiscard]] Stress tensor(Stress s) const {
    const Complex deviator = Complex((s.xx - s.yy) / 2, s.xy) * axis_ * axis_;
    const double mean = (s.xx + s.yy) / 2;
    return {stress * (mean + deviator.real()), stress * (mean - deviator.real()),
            stress * deviator.imag()};
  }
  void add_line(Geometry& geometry, const std::string& group, Complex from, Complex to) const {
    geometry.add_polyline(group, {point(from), point(to)});
  }
  void add_circle(Geometry& geometry, const std::string& group, Complex center, double r) const {
    geometry.add_circle(group, point(center), length * r);
  }
  /// With the group "flaw" as a crack, in an infinite plane.
  [[nodiscard]] ElasticProblem plane(const Geometry& geometry, Stress remote,
                                     ScalarField pressure = 0.0) const {
    ElasticProblem problem(geometry, material);
    problem.add_crack("flaw", std::move(pressure));
    problem.set_remote_stress(tensor(remote));
    return problem;
  }

  double length;
  double stress;

 private:
  Complex axis_;
  Complex origin_;
};

/// A problem that ends by itself. The options are in the units in which it was drawn.
struct Case {
  std::string kind;
  ElasticProblem problem;
  GrowthOptions options;
  /// Whether half a turn about the origin leaves it as it is.
  bool is_symmetric = false;
  std::optional<ReferenceGrowth> reference = {};
  /// Of each solve, if it is not to be drawn.
  std::optional<double> tolerance = {};
};

ParisLaw any_paris(Random& random) {
  return {1, random.uniform(2, 5)};
}

/// Bands of residual stress that raise or lower K by up to about its own size.
Case banded(Random& random, const Frame& frame) {
  const bool is_symmetric = random.chance(0.3);
  BandedCrack crack{{-1, 1}, {}};
  for (int n = 1 + random.pick(2); n > 0; --n) {
    const double half_width = log_uniform(random, 1e-3, 0.4);
    const Band band{(random.chance(0.5) ? 1 : -1) * random.uniform(1.5, 4), half_width,
                    random.uniform(-1, 1) / std::sqrt(half_width), random.chance(0.5)};
    crack.bands.push_back(band);
    if (!is_symmetric) continue;
    crack.bands.push_back(band);
    crack.bands.back().center *= -1;
  }
  Geometry geometry;
  frame.add_line(geometry, "flaw", -1, 1);
  const GrowthOptions options{.paris = any_paris(random),
                              .threshold = random.uniform(0.8, 1.7),
                              .toughness = random.uniform(3.6, 4.6)};
  const auto pressure = [=](Point p) {
    return frame.stress * crack.pressure(frame.local(p).real());
  };
  std::vector<Point> breaks;
  for (const Band& band : crack.bands) {
    for (const double side : {-1, 1})
      breaks.push_back(frame.point(band.center + side * band.half_width));
  }
  // Compression along the crack keeps its straight path stable against rounding.
  return {"bands",
          frame.plane(geometry, {.xx = -6, .yy = 1}, ScalarField(pressure).with_breaks(breaks)),
          options, is_symmetric, grow_by_weight_function(crack, options, 2e-4)};
}

/// Two cracks from a hole, of which the shorter starts below the threshold.
Case waking(Random& random, const Frame& frame) {
  Geometry geometry;
  frame.add_circle(geometry, "hole", 0, 1);
  frame.add_line(geometry, "flaw", 1, random.uniform(1.3, 1.8));
  frame.add_line(geometry, "flaw", -1, -random.uniform(1.005, 1.04));
  return {"waking",
          frame.plane(geometry, {.yy = 1}),
          {.paris = any_paris(random),
           .threshold = random.uniform(1.2, 1.65),
           .toughness = random.uniform(3, 4)}};
}

/// A crack that passes small holes or inclusions, where K rises and falls.
Case passing(Random& random, const Frame& frame) {
  const double radius = log_uniform(random, 0.03, 0.4);
  const Complex center(random.uniform(1.6, 2.5), radius * random.uniform(1.5, 3));
  const bool is_symmetric = random.chance(0.5);
  Geometry geometry;
  frame.add_line(geometry, "flaw", -1, 1);
  frame.add_circle(geometry, "spots", center, radius);
  frame.add_circle(geometry, "spots", is_symmetric ? -center : std::conj(center), radius);
  const double nominal = std::sqrt(pi * center.real());
  Case result{"passing",
              frame.plane(geometry, {.yy = 1}),
              {.paris = any_paris(random), .toughness = nominal * random.uniform(1.02, 1.4)},
              is_symmetric};
  if (random.chance(0.6)) {
    result.problem.add_region("spots", {material.young * log_uniform(random, 0.05, 20), 0.3});
  }
  return result;
}

/// A crack that kinks and then curves.
Case inclined(Random& random, const Frame& frame) {
  const Complex tip = std::polar(1.0, random.uniform(0.05, 1.3));
  Geometry geometry;
  frame.add_line(geometry, "flaw", -tip, tip);
  return {"inclined",
          frame.plane(geometry, {.xx = random.uniform(-0.5, 0.5), .yy = 1}),
          {.paris = any_paris(random), .toughness = random.uniform(2.5, 4)},
          true};
}

/// Wings from a sliding crack, which the confining stress closes again.
Case wings(Random& random, const Frame& frame) {
  const Complex tip = std::polar(1.0, random.uniform(0.8, 1.1));
  Geometry geometry;
  frame.add_line(geometry, "flaw", -tip, tip);
  Case result{"wings",
              frame.plane(geometry, {.xx = -random.uniform(0.1, 0.25), .yy = -1}),
              {.threshold = random.chance(0.5) ? 0 : random.uniform(0.02, 0.1)},
              true};
  // Solves with contact are slow.
  result.tolerance = 1e-3;
  result.problem.set_friction("flaw", random.uniform(0.1, 0.5));
  return result;
}

/// A crack in a strip, which joins one side and then cuts through.
Case strip(Random& random, const Frame& frame) {
  const double width = random.uniform(1.5, 3);
  const bool is_symmetric = random.chance(0.3);
  const Complex shift = is_symmetric ? 0 : 0.4 * random.complex();
  const Complex corner(width, 2 * width);
  Geometry geometry;
  frame.add_line(geometry, "flaw", shift - 1.0, shift + 1.0);
  for (const double sign : {-1, 1}) {
    frame.add_line(geometry, "sides", sign * corner, sign * std::conj(corner));
    frame.add_line(geometry, "ends", sign * corner, -sign * std::conj(corner));
  }
  ElasticProblem problem(geometry, material);
  problem.add_crack("flaw");
  problem.set_pressure("ends", -frame.stress);
  return {"strip", problem, {.paris = any_paris(random)}, is_symmetric};
}

/// Two cracks that disturb each other, and may turn, shield each other or meet.
Case pair(Random& random, const Frame& frame) {
  const Complex near(random.uniform(0.2, 0.8), random.uniform(0.2, 0.8));
  const Complex along = std::polar(2.0, random.uniform(-0.3, 0.3));
  const bool is_symmetric = random.chance(0.5);
  Geometry geometry;
  frame.add_line(geometry, "flaw", near, near + along);
  frame.add_line(geometry, "flaw", -near, -near - (is_symmetric ? along : random.uniform(1, 2)));
  return {"pair",
          frame.plane(geometry, {.yy = 1}),
          {.paris = any_paris(random),
           .threshold = random.uniform(0.5, 1.5),
           .toughness = random.uniform(3.2, 4.2)},
          is_symmetric};
}

GrowthOptions in_units(GrowthOptions options, double increment, const Frame& frame) {
  options.increment = increment * frame.length;
  options.steps = 1000;
  options.threshold *= frame.intensity();
  if (options.toughness) *options.toughness *= frame.intensity();
  if (options.paris)
    options.paris->C *= frame.length / std::pow(frame.intensity(), options.paris->m);
  return options;
}

double asymmetry_of(const Growth& growth, const Frame& frame) {
  double largest = 0;
  for (const GrowthPath& path : growth.paths) {
    const auto miss = [&](Point a, Point b) { return std::abs(frame.local(a) + frame.local(b)); };
    const GrowthPath& twin = *std::ranges::min_element(growth.paths, {}, [&](const GrowthPath& p) {
      return miss(p.points.front(), path.points.front());
    });
    largest = std::max(largest, miss(twin.points.back(), path.points.back()) / 2);
  }
  return largest;
}

double life_of(const Growth& growth) {
  return growth.cycles ? *growth.cycles : growth.steps.back().tips.at(0).crack_length;
}

}  // namespace

GrowthTrial run_growth_trial(int seed) {
  constexpr std::array kinds{banded, waking, passing, banded, inclined, wings, banded, strip, pair};
  Random random(seed);
  const Frame frame(random);
  const Case drawn = kinds.at(seed % kinds.size())(random, frame);
  GrowthTrial trial{.kind = drawn.kind};
  SolveOptions options{.tolerance = drawn.tolerance.value_or(random.chance(0.5) ? 1e-4 : 1e-5)};
  options.on_progress = [&](const Round& round) { trial.n_solves += round.change ? 0 : 1; };
  const auto run = [&](double low, double high) {
    return grow(drawn.problem, in_units(drawn.options, log_uniform(random, low, high), frame),
                options);
  };
  const Growth coarse = run(1, 30);
  const Growth fine = run(0.05, 0.3);

  trial.stop = coarse.stop;
  trial.has_one_stop = coarse.stop == fine.stop && coarse.stop != GrowthStop::steps &&
                       (!drawn.reference || drawn.reference->stop == fine.stop);
  trial.converged = coarse.solution.converged() && fine.solution.converged();
  const double life = drawn.reference ? drawn.reference->cycles : life_of(fine);
  for (const Growth* growth : {&coarse, &fine}) {
    if (!growth->solution.converged()) trial.complaint = growth->solution.warnings().back();
    if (life_of(*growth) != life) {
      trial.life_error = std::max(trial.life_error, std::abs(life_of(*growth) / life - 1));
    }
    if (drawn.is_symmetric) {
      trial.asymmetry = std::max(trial.asymmetry.value_or(0), asymmetry_of(*growth, frame));
    }
  }
  return trial;
}

}  // namespace kerf::validation
