#include "curved_lines.hpp"
#include "support.hpp"

namespace kerf::meshes {
namespace {

using test::ellipse;
using test::meshed;
using test::meshed_line;
using test::MeshedCurve;
using test::steps;

constexpr double degree = pi / 180;

TEST(Joints, ACircleIsExactAtAnyOrderAndSpacing) {
  for (const int order : {2, 3, 4, 5}) {
    for (const int n : {3, 8, 200}) {
      const Layout layout =
          checked_layout(meshed({{1, ellipse(2, 2, {5, 1}), steps(1, 1 + 2 * pi, n, 0.2)}}, order));
      EXPECT_LT(largest_on(layout, [](Complex z) { return std::abs(z - Complex(5, 1)) - 2; }),
                1e-12);
      EXPECT_LT(largest_kink(layout), 1e-11);
      EXPECT_TRUE(layout.warnings.empty());
    }
  }
}

TEST(Joints, AnEllipseConvergesFasterThanItsElements) {
  const auto error = [](int n) {
    const Layout layout = checked_layout(meshed({{1, ellipse(2, 1), steps(1, 1 + 2 * pi, n)}}, 2));
    return largest_on(layout, [](Complex z) { return std::hypot(z.real() / 2, z.imag()) - 1; });
  };
  EXPECT_GT(error(32) / error(64), 16);
}

/// How many of 200 ellipses with this ripple, meshed at random, keep a corner.
int count_cornered(const std::function<double(double)>& ripple) {
  std::mt19937 random(3);
  std::uniform_real_distribution<double> uniform(0, 1);
  int count = 0;
  for (unsigned trial = 0; trial < 200; ++trial) {
    const double stretch = 1 + 2 * uniform(random);
    const double wave = 0.2 * uniform(random);
    const double scale = std::pow(10, 8 * uniform(random) - 4);
    const double from = 2 * pi * uniform(random);
    const auto position = [&](double t) {
      return scale * (1 + wave * ripple(t)) * ellipse(stretch, 1)(t);
    };
    const int n = static_cast<int>(16 * std::pow(8, uniform(random)));
    const int order = 2 + static_cast<int>(random() % 4);
    const int n_digits = random() % 3 == 0 ? 7 : 17;
    const auto joints = steps(from, from + 2 * pi, n, 0.3 * (trial % 2), trial);
    count += largest_kink(checked_layout(meshed({{1, position, joints}}, order, n_digits))) > 1e-10
                 ? 1
                 : 0;
  }
  return count;
}

TEST(Joints, RandomSmoothCurvesHaveNoCorner) {
  EXPECT_EQ(count_cornered([](double t) { return std::sin(3 * t); }), 0);
}

TEST(Joints, SplinesRarelyKeepACorner) {
  // A jump in a derivative can hide between the nodes, so that no bound holds for every mesh.
  EXPECT_LE(count_cornered([](double t) { return std::pow(std::abs(std::sin(2 * t)), 3); }), 5);
  EXPECT_LE(count_cornered([](double t) { return std::sin(2 * t) * std::abs(std::sin(2 * t)); }),
            20);
}

TEST(Joints, FilletsKeepTheirOwnRadiiBesideLinesAndArcs) {
  // Half a circle of radius 1, and two quarters of radius 0.5 with a side between them.
  for (const int n : {1, 2, 5}) {
    const Layout layout =
        checked_layout(meshed({{1, ellipse(1, 1), steps(pi, 2 * pi, 6)},
                               {1, ellipse(0.5, 0.5, 0.5), steps(0, pi / 2, n)},
                               meshed_line(1, {0.5, 0.5}, {-0.5, 0.5}),
                               {1, ellipse(0.5, 0.5, -0.5), steps(pi / 2, pi, n)}},
                              2));
    EXPECT_LT(largest_kink(layout), 1e-12);
    EXPECT_NEAR(area_of(layout), pi / 2 + pi / 8 + 0.5, 1e-13);
  }
}

TEST(Joints, TrueCornersStay) {
  for (const int order : {2, 3, 4}) {
    for (const double turn : {-40 * degree, -degree, degree, 10 * degree, 90 * degree}) {
      // Two arcs of unit circles that turn by this much where they meet.
      const double half = pi / 2 - turn / 2;
      const double shift = std::cos(half);
      const Layout lens =
          checked_layout(meshed({{1, ellipse(1, 1, -shift), steps(-half, half, 8, 0.2)},
                                 {1, ellipse(1, 1, shift), steps(pi - half, pi + half, 11)}},
                                order));
      EXPECT_NEAR(largest_kink(lens), std::abs(turn), 1e-11);
    }
    // Arcs of different radii, and an arc and a line, at a corner of 2 degrees.
    const Complex tilt = std::polar(1.0, 2 * degree);
    const MeshedCurve arc{1, ellipse(1, 1, -1), steps(-1, 0, 3)};
    const MeshedCurve tight{1, [&](double t) { return tilt * ellipse(0.2, 0.2, -0.2)(t); },
                            steps(0, 1, 3)};
    for (const MeshedCurve& next : {tight, meshed_line(1, 0, tilt * Complex(0, 1))}) {
      EXPECT_NEAR(largest_kink(checked_layout(meshed({arc, next}, order), {"1"})), 2 * degree,
                  1e-11);
    }
  }
}

TEST(Joints, CornersBetweenOtherCurvesStay) {
  // Catenaries that cross at 4 degrees, in eight elements each.
  const Complex tilt = std::polar(1.0, 4 * degree);
  const auto catenary = [](double t) { return Complex(t, std::cosh(t) - 1); };
  for (const int order : {2, 3, 4}) {
    const Geometry geometry =
        meshed({{1, catenary, steps(-1, 0, 8)},
                {1, [&](double t) { return tilt * catenary(t); }, steps(0, 1, 8)}},
               order);
    EXPECT_NEAR(largest_kink(checked_layout(geometry, {"1"})), 4 * degree, 0.05 * degree);
  }
}

TEST(Joints, ElementsWithoutAKinkStayAsTheyAre) {
  const auto parabola = [](double t) { return Complex(t, t * t); };
  const Layout layout = checked_layout(meshed({{1, parabola, steps(-1, 1, 3)}}, 2), {"1"});
  EXPECT_LT(largest_on(layout, [](Complex z) { return z.imag() - z.real() * z.real(); }), 1e-15);
}

TEST(Joints, ACrackThatEndsOnAnElementMovesWithIt) {
  Geometry geometry = meshed({{1, ellipse(1, 1), steps(0, 2 * pi, 8)}}, 2);
  const Complex mouth = 0.375 + 0.75 * std::polar(1.0, pi / 8) - 0.125 * std::polar(1.0, pi / 4);
  geometry.add_polyline("flaw", {to_point(mouth), {0, 0}});
  EXPECT_EQ(tips_of(checked_layout(geometry, {"flaw"})).size(), 1U);
}

TEST(Joints, ACoarseMeshGivesAWarning) {
  const auto warnings = [](int n) {
    return checked_layout(meshed({{1, ellipse(3, 1), steps(0, 2 * pi, n)}}, 2)).warnings;
  };
  EXPECT_TRUE(mentions(warnings(8).at(0), {"\"1\" is coarsely meshed near (", "Refine"}));
  EXPECT_TRUE(warnings(64).empty());
}

}  // namespace
}  // namespace kerf::meshes
