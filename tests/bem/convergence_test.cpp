#include <gtest/gtest.h>

#include "bem/results/tips.hpp"
#include "bem/solvers/system_solver.hpp"
#include "stages.hpp"

namespace kerf::bem {
namespace {

Complex first_intensity(const std::shared_ptr<const Loading>& loading, const Partition& partition) {
  const auto mesh = std::make_shared<Discretisation>(loading->structure, partition);
  const Job job{loading};
  return tip_fields(SystemSolver(mesh, node_laws(*mesh), {1e-15}).solve({&job, 1})[0])
      .at(0)
      .intensity;
}

std::shared_ptr<const Loading> cracked_plane(const Geometry& geometry) {
  ElasticProblem problem(geometry, {1, 0.3});
  problem.add_crack("flaw");
  problem.set_remote_stress({1, 1, 0});
  return loading_of(problem, 1e-10);
}

TEST(Convergence, IsGeometricInTheOrderOnASmoothCrack) {
  Geometry geometry;
  geometry.add_arc("flaw", {0, 0}, 1, -40, 40);
  const auto loading = cracked_plane(geometry);
  ASSERT_EQ(loading->structure->curves.size(), 1);
  const double angle = 40 * pi / 180;
  const double exact = std::sqrt(pi * std::sin(angle)) / (1 + std::pow(std::sin(angle / 2), 2));
  const auto error = [&](int order) {
    return std::abs(
        modulus(first_intensity(loading, {{{Mark::at_end(0), Mark::at_end(1), order}}})) - exact);
  };
  for (const int order : {3, 5, 7}) EXPECT_LT(error(order + 2), error(order) / 20);
  EXPECT_LT(error(16), 1e-13);
}

TEST(Convergence, AtAKinkFollowsTheWedgeExponent) {
  Geometry geometry;
  geometry.add_polyline("flaw", {{-1, 0}, {0, 0}, {1, 1}});
  const auto loading = cracked_plane(geometry);
  const auto intensity = [&](int n_levels) {
    Partition partition;
    for (const Curve& curve : loading->structure->curves) {
      const int kink = curve.ends[0] == 0 ? 0 : 1;
      std::vector<Mark> marks{Mark::at_end(1 - kink)};
      for (int level = 0; level < n_levels; ++level)
        marks.push_back({kink, 0.5 * std::pow(0.25, level)});
      marks.push_back(Mark::at_end(kink));
      if (kink == 0) std::reverse(marks.begin(), marks.end());
      std::vector<Span>& spans = partition.emplace_back();
      for (int k = 1; k < count_of(marks); ++k) spans.push_back({marks[k - 1], marks[k], 14});
    }
    return first_intensity(loading, partition);
  };
  const Complex middle = intensity(5);
  const double rate =
      std::log(modulus(intensity(4) - middle) / modulus(middle - intensity(6))) / std::log(4);
  EXPECT_NEAR(rate, 0.6736, 0.02);
}

}  // namespace
}  // namespace kerf::bem
