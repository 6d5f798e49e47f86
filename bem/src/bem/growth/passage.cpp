#include "bem/growth/passage.hpp"

#include <algorithm>

namespace kerf::bem {
namespace {

/// The estimate uses half as many, so that it covers the error of the quadrature too.
constexpr int n_intervals = 4;
/// An extrapolated K is trusted as far as this factor from the present one.
constexpr double trusted_ratio = 1.5;

/// `driving_at` gives every tip's K at a value of the variable.
template <class Driving>
Passage integrate(const RateLaw& law, int lead, const PathVariable& variable,
                  std::array<double, 2> range, int count, const Driving& driving_at) {
  Passage passage;
  const double width = (range[1] - range[0]) / count;
  for (int k = 0; k < count; ++k) {
    for (const auto& [v, step] : variable.rule(range[0] + k * width, range[0] + (k + 1) * width)) {
      const std::vector<double> driving = driving_at(v);
      const double time = step / law.rate(driving[lead]);
      passage.time += time;
      passage.advances.resize(driving.size());
      for (int i = 0; i < count_of(driving); ++i) {
        passage.advances[i] += time * law.rate(driving[i]);
      }
    }
  }
  return passage;
}

}  // namespace

Passage predict_passage(const RateLaw& law, const History& history, int lead, double advance) {
  const DenseOutput output = history.extrapolate(lead, advance);
  const Snapshot& now = history.now();
  const std::array range{now.lengths[lead], now.lengths[lead] + advance};
  return integrate(law, lead, output.variable(), range, n_intervals, [&](double v) {
    std::vector<double> driving = output.at(v).driving;
    for (int i = 0; i < count_of(driving); ++i) {
      const double present = std::max(now.driving[i], 0.0);
      driving[i] = std::clamp(driving[i], present / trusted_ratio, present * trusted_ratio);
    }
    return driving;
  });
}

EstimatedPassage integrate_passage(const RateLaw& law, const DenseOutput& output, int lead,
                                   double from, double to) {
  const auto over = [&](const DenseOutput& polynomial, int count) {
    return integrate(law, lead, output.variable(), {from, to}, count,
                     [&](double v) { return polynomial.at(v).driving; });
  };
  EstimatedPassage passage{over(output, n_intervals), over(output.lowered(), n_intervals / 2)};
  const auto estimate = [&](double value, double& lower) {
    const double difference = std::abs(value - lower);
    // A line is compared with a constant. If the rate is exponential and the constant is off by
    // the share d, the line is off by d^2 / 3.
    lower =
        output.degree() > 1 || difference == 0 ? difference : difference * difference / (3 * value);
  };
  estimate(passage.value.time, passage.error.time);
  for (int i = 0; i < count_of(passage.value.advances); ++i) {
    estimate(passage.value.advances[i], passage.error.advances[i]);
  }
  return passage;
}

}  // namespace kerf::bem
