#include "shapes.hpp"

namespace kerf::test {
namespace {

void expect_one_warning(const Solution& solution, const std::vector<std::string>& phrases) {
  const auto is_about_peak = [](const std::string& warning) {
    return warning.starts_with("the peak") && warning.find("is infinite") != std::string::npos;
  };
  const std::vector<std::string> warnings = solution.warnings();
  ASSERT_EQ(std::ranges::count_if(warnings, is_about_peak), 1);
  const std::string& warning = *std::ranges::find_if(warnings, is_about_peak);
  EXPECT_LT(warning.size(), 300U);
  for (const std::string& phrase : phrases) {
    EXPECT_NE(warning.find(phrase), std::string::npos) << warning;
  }
}

TEST(PeakWarning, ASharpCornerAsksForAFillet) {
  PotentialProblem problem(l_shape());
  problem.set_potential("wall", [](Point p) { return p.x * p.x; });
  expect_one_warning(solved(problem, 1e-6), {"\"wall\" at (1, 1)", "sharp", "fillet"});
}

TEST(PeakWarning, ManyFacetsGiveOneWarningThatAsksForCornerAngle) {
  constexpr int n = 24;
  const auto vertex = [](int i) {
    return Point{std::cos(2 * pi * i / n), std::sin(2 * pi * i / n)};
  };
  Geometry geometry;
  for (int i = 0; i < n; ++i) geometry.add_polyline(std::to_string(i), {vertex(i), vertex(i + 1)});
  const auto pulled = [&](double tolerance) {
    ElasticProblem problem(geometry, steel);
    problem.set_remote_stress({.xx = 1, .yy = 1});
    return solved(problem, tolerance);
  };
  for (const double tolerance : {1e-3, 1e-4, 1e-6}) {
    expect_one_warning(pulled(tolerance), {"on \"0\" at (", "21 more", "corner_angle"});
  }
  geometry.set_corner_angle(20);
  EXPECT_TRUE(pulled(1e-6).warnings().empty());
}

TEST(PeakWarning, NamesTheEndOfASupport) {
  ElasticProblem problem(rectangle({0, 0}, {1, 1}), steel);
  problem.set_displacement("bottom", {0, 0});
  problem.set_traction("top", {0, 1});
  expect_one_warning(solved(problem, 1e-6), {"\"left\" at (0, 0)", "held edge ends"});
}

TEST(PeakWarning, NamesAJumpAndTheEdgeOfAnElectrode) {
  PotentialProblem lid(rectangle({0, 0}, {1, 1}));
  lid.set_potential("top", 1);
  lid.set_potential("left", 0);
  expect_one_warning(solved(lid, 1e-6), {"(0, 1)", "potential jumps"});

  PotentialProblem strip(polyline("strip", {{0, 0}, {1, 0}}));
  strip.set_potential("strip", 0);
  strip.set_remote_flux(1);
  expect_one_warning(solved(strip, 1e-6), {"\"strip\" at (0, 0)", "thickness"});
}

TEST(PeakWarning, CracksAndCornersThatAreNotExcitedGiveNone) {
  EXPECT_TRUE(solved(edge_cracked_square(), 1e-6).warnings().empty());
  PotentialProblem problem(l_shape());
  problem.set_potential("wall", [](Point p) { return p.x + 2 * p.y; });
  EXPECT_TRUE(solved(problem, 1e-6).warnings().empty());
}

}  // namespace
}  // namespace kerf::test
