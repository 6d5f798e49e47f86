#include "../meshes/curved_lines.hpp"
#include "shapes.hpp"

namespace kerf::test {
namespace {

double peak_on(const ElasticProblem& problem, const std::string& group) {
  return boundary(solved(problem, 1e-6), group).peak_hoop_stress.value.value_or(HUGE_VAL);
}

double concentration(const Geometry& geometry) {
  ElasticProblem problem(geometry, steel);
  problem.set_remote_stress({.yy = 1});
  return peak_on(problem, "1");
}

TEST(CurvedMesh, HolesHaveKirschsAndInglissPeaks) {
  for (const int order : {2, 3, 4}) {
    EXPECT_NEAR(concentration(meshed({{1, ellipse(1, 1), steps(1, 1 + 2 * pi, 5, 0.3)}}, order)), 3,
                1e-5);
    EXPECT_NEAR(concentration(meshed({{1, ellipse(2, 1), steps(1, 1 + 2 * pi, 32, 0.3)}}, order)),
                5, 5e-3);
  }
}

TEST(CurvedMesh, AHoleMeetsALineOfSymmetryAtARightAngle) {
  const auto quarter_plate = [](Geometry geometry) {
    geometry.add_polyline("bottom", {{2, 0}, {9, 0}});
    geometry.add_polyline("right", {{9, 0}, {9, 9}});
    geometry.add_polyline("top", {{9, 9}, {0, 9}});
    geometry.add_polyline("left", {{0, 9}, {0, 1}});
    ElasticProblem problem(geometry, steel);
    problem.set_displacement_y("bottom", 0);
    problem.set_displacement_x("left", 0);
    problem.set_traction("top", {0, 1});
    return peak_on(problem, "1");
  };
  Geometry typed;
  typed.add_curve(
      "1",
      [](double t) {
        return Point{2 * std::cos(t), std::sin(t)};
      },
      0, pi / 2);
  EXPECT_NEAR(quarter_plate(meshed({{1, ellipse(2, 1), steps(0, pi / 2, 8)}}, 2)),
              quarter_plate(typed), 5e-3);
}

TEST(CurvedMesh, AnInclusionHasEshelbysFieldUpToItsInterface) {
  PotentialProblem problem(meshed({{1, ellipse(1, 1), steps(0, 2 * pi, 7)}}, 2));
  problem.add_region("1", {3});
  problem.set_remote_gradient({1, 0});
  expect_near(solved(problem, 1e-8, {{1 - 1e-6, 0}}).probes()[0].gradient.value(), {0.5, 0}, 1e-7);
}

TEST(CurvedMesh, AnArcCrackHasTheClosedFormK) {
  constexpr double half = pi / 3;
  ElasticProblem problem(meshed({{1, ellipse(1, 1), steps(-half, half, 4, 0.3)}}, 2), steel);
  problem.add_crack("1");
  problem.set_remote_stress({.xx = 1, .yy = 1});
  const double exact =
      std::sqrt(pi * std::sin(half)) * std::cos(half / 2) / (1 + std::pow(std::sin(half / 2), 2));
  EXPECT_NEAR(solved(problem, 1e-8).tips().at(0).KI, exact, 1e-8);
}

/// A ring of radii 1 and 3 times the scale, on a roller inside and pulled apart outside.
ElasticProblem rolling(const Geometry& ring) {
  ElasticProblem problem(ring, steel);
  problem.set_displacement_normal("1", 0);
  problem.set_traction("2", {[](Point /*p*/, Vector n) { return n.x; }, 0});
  return problem;
}

Geometry meshed_ring(int order, int n_digits, double scale = 1, std::complex<double> center = 0) {
  Geometry ring = meshed({{1, ellipse(scale, scale, center), steps(1, 1 + 2 * pi, 16, 0.2)},
                          {2, ellipse(3 * scale, 3 * scale, center), steps(0, 2 * pi, 16)}},
                         order, n_digits);
  if (order == 1) ring.set_corner_angle(40);
  return ring;
}

TEST(CurvedMesh, ARollerOnARingGivesWhatItGivesOnATypedOne) {
  Geometry typed = circle("1");
  typed.add_circle("2", {0, 0}, 3);
  const auto reference = solved(rolling(typed), 1e-10, {{0.5, 1.5}});
  const auto expect_same = [&](const Geometry& ring, double scale, Point center, double limit) {
    for (const int n_threads : {1, 2}) {
      const auto solution =
          solve(rolling(ring), {.tolerance = 1e-9,
                                .probes = {{center.x + 0.5 * scale, center.y + 1.5 * scale}},
                                .n_threads = n_threads});
      EXPECT_TRUE(solution.converged());
      const auto probe = solution.probes()[0];
      expect_near(probe.stress.value(), reference.probes()[0].stress.value(), limit);
      const Vector moved = probe.displacement.value();
      expect_near({moved.x / scale, moved.y / scale}, reference.probes()[0].displacement.value(),
                  limit / 20);
      EXPECT_EQ(solution.warnings(), std::vector<std::string>());
    }
  };
  for (const int order : {1, 2, 4}) {
    expect_same(meshed_ring(order, 17), 1, {0, 0}, 1e-8);
    expect_same(meshed_ring(order, 17, 1e-3, {40, -7}), 1e-3, {40, -7}, 1e-8);
    expect_same(meshed_ring(order, 6), 1, {0, 0}, 1e-4);
  }
}

TEST(CurvedMesh, AMomentOnARollingRingIsRefusedUnlessItIsOval) {
  const auto twisted = [](const Geometry& ring) {
    ElasticProblem problem(ring, steel);
    problem.set_displacement_normal("1", 0);
    problem.set_traction("2", {[](Point /*p*/, Vector n) { return -n.y; },
                               [](Point /*p*/, Vector n) { return n.x; }});
    return solved(problem, 1e-5);
  };
  for (const int order : {1, 2, 4}) {
    for (const int n_digits : {6, 17}) {
      EXPECT_THROW(twisted(meshed_ring(order, n_digits)), InputError);
    }
  }
  Geometry oval = meshed({{1, ellipse(1.01, 1), steps(0, 2 * pi, 16)}}, 2);
  oval.add_circle("2", {0, 0}, 3);
  EXPECT_TRUE(twisted(oval).converged());
}

}  // namespace
}  // namespace kerf::test
