// The parts of growth that need no solve.

#include <gtest/gtest.h>

#include <functional>

#include "bem/growth/events.hpp"
#include "bem/growth/kink.hpp"
#include "bem/growth/look_ahead.hpp"
#include "bem/growth/passage.hpp"
#include "stages.hpp"

namespace kerf::bem {
namespace {

using Function = std::function<double(double)>;

/// Of one tip.
Snapshot moment(double length, const Function& intensity) {
  return {{length}, {intensity(length)}, {intensity(length)}};
}

History history_of(const std::vector<double>& lengths, const Function& intensity,
                   std::vector<double> origin = {}) {
  History history(moment(lengths[0], intensity), std::move(origin));
  for (int k = 1; k < count_of(lengths); ++k) history.add(moment(lengths[k], intensity));
  return history;
}

TEST(RateLaw, GivesParisCyclesWherePowersOfKWouldOverflow) {
  const RateLaw law({.paris = ParisLaw{1e-300, 30}, .load_ratio = 0.5, .threshold = 3}, 2e10, 1);
  EXPECT_DOUBLE_EQ(law.threshold(), 6);
  EXPECT_NEAR(law.cycles(1 / law.rate(4e10)).value() * std::pow(2, 30), 1, 1e-12);
  EXPECT_FALSE(RateLaw({}, 1, 1e-3).cycles(1));
}

TEST(Passage, ItsEstimateCoversItsError) {
  const RateLaw law({.paris = ParisLaw{1, 4}}, 1, 1e-3);
  const Function intensity = [](double s) { return std::exp(s); };
  for (const std::vector<double>& past : {std::vector{0.0}, {-0.1, 0}, {-0.2, -0.1, 0}}) {
    const DenseOutput output = history_of(past, intensity).interpolate(0, moment(0.1, intensity));
    const auto [value, error] = integrate_passage(law, output, 0, 0, 0.1);
    EXPECT_LE(std::abs(value.time - (1 - std::exp(-0.4)) / 4), error.time);
    EXPECT_LT(error.time, 0.02 * value.time);
    EXPECT_NEAR(value.advances[0], 0.1, 1e-14);
  }
}

TEST(History, AfterAKinkKIsAPolynomialInTheRootOfTheLength) {
  const Function intensity = [](double s) { return 1 + std::sqrt(s - 2); };
  const DenseOutput output =
      history_of({2, 2.1}, intensity, {2}).interpolate(0, moment(2.4, intensity));
  EXPECT_NEAR(output.at(output.variable().at(2.25)).driving[0], 1.5, 1e-13);
}

TEST(Events, TheEarliestOfTwoIsTaken) {
  const std::vector<Event> events{{0, 3, 1, 1e-6}, {1, 1, -1, 1e-6}};
  const Snapshot start{{0, 0}, {2, 2}, {}};
  EXPECT_EQ(first_overshot(events, start, {{}, {4, 0.5}, {}}), 0);
  EXPECT_EQ(first_overshot(events, start, {{}, {3.1, 0.5}, {}}), 1);
  EXPECT_FALSE(first_overshot(events, start, {{}, {3, 1.5}, {}}));
}

TEST(Events, APeakBetweenTheEndsOfAStrideIsSeen) {
  const Function intensity = [](double s) { return 2 - (s - 0.25) * (s - 0.25); };
  const DenseOutput output =
      history_of({-1, -0.5, 0}, intensity).interpolate(0, moment(1, intensity));
  EXPECT_EQ(first_close_approach({{0, 1.99, 1, 1e-6}}, output, 0, 1), 0.25);
  EXPECT_FALSE(first_close_approach({{0, 2.01, 1, 1e-6}}, output, 0, 1));
}

TEST(Events, TheSearchIsQuickAlsoWhereKIsFlatBeyondTheEvent) {
  const Event event{0, 1e-3, -1, 1e-9};
  for (const double floor : {-infinity, 0.0}) {
    const Function intensity = [&](double s) { return std::max(std::exp(-s) - 0.7, floor); };
    EventSearch search(event, history_of({-0.3, 0}, intensity), 0);
    double length = 1;
    for (int n = 0; n < 8; ++n) {
      const Snapshot end = moment(length, intensity);
      if (event.excess(end) >= 0 && !event.is_overshot(end)) break;
      search.add(length, end);
      length = search.next_length();
    }
    EXPECT_NEAR(length, -std::log(0.701), 2e-9);
  }
}

TEST(Kink, ATipIsShutWhereItsKinkWouldTurnBack) {
  EXPECT_TRUE(is_pressed_shut({-1, 0}));
  EXPECT_TRUE(is_pressed_shut({-1, -0.99}));
  EXPECT_FALSE(is_pressed_shut({-1, 1.01}));
  EXPECT_FALSE(is_pressed_shut({0, 1}));
}

/// A crack from (-1, 0) to (0, 0) with this pressure, and perhaps another across its way.
std::shared_ptr<const Loading> cracked_plane(const ScalarField& pressure, bool has_obstacle) {
  Geometry geometry;
  geometry.add_polyline("flaw", {{-1, 0}, {0, 0}});
  if (has_obstacle) geometry.add_polyline("flaw", {{3, -1}, {3, 1}});
  ElasticProblem problem(geometry, {1, 0.3});
  problem.add_crack("flaw", pressure);
  return loading_of(problem);
}

TEST(LookAhead, OnlyCurvesAheadLimitAStride) {
  EXPECT_EQ(free_radius(*cracked_plane(1, false), 0, 1), infinity);
  EXPECT_NEAR(free_radius(*cracked_plane(1, true), 0, 1), 1.5, 1e-14);
}

TEST(LookAhead, AStrideEndsBeforeABandUnlessThatCannotMatter) {
  const ScalarField band = [](Point p) { return p.x > 0.3 && p.x < 0.30001 ? 1 : 0; };
  const auto loading = cracked_plane(band.with_breaks({{0.3, 0}}), false);
  const Curve& crack = loading->structure->curves[0];
  const meshes::Segment way = meshes::Segment::line(0, 1);
  EXPECT_NEAR(smooth_share(*loading->data, crack, way, 1, 1e-3), 0.299, 0.002);
  EXPECT_NEAR(smooth_share(*loading->data, crack, way.reversed(), 0, 1e-3), 0.299, 0.002);
  EXPECT_EQ(smooth_share(*loading->data, crack, way, 1, 2), 1);
}

}  // namespace
}  // namespace kerf::bem
