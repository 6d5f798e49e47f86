#include <gtest/gtest.h>

#include "bem/results/tips.hpp"

namespace kerf::bem {
namespace {

Complex first_intensity(const Model& model, const Partition& partition) {
  return tip_fields(solve_densities(model, partition, {1e-15})).at(0).intensity;
}

Model cracked_plane(const Geometry& geometry) {
  ElasticProblem problem(geometry, {1, 0.3});
  problem.add_crack("flaw");
  problem.set_remote_stress({1, 1, 0});
  return build_model(problem.statement(), layout_of(problem.statement()), 1e-10);
}

TEST(Convergence, IsGeometricInTheOrderOnASmoothCrack) {
  Geometry geometry;
  geometry.add_arc("flaw", {0, 0}, 1, -40, 40);
  const Model model = cracked_plane(geometry);
  ASSERT_EQ(model.curves.size(), 1);
  const double angle = 40 * pi / 180;
  const double exact = std::sqrt(pi * std::sin(angle)) / (1 + std::pow(std::sin(angle / 2), 2));
  const auto error = [&](int order) {
    return std::abs(modulus(first_intensity(model, {{{Mark::at_end(0), Mark::at_end(1), order}}})) -
                    exact);
  };
  for (const int order : {3, 5, 7}) EXPECT_LT(error(order + 2), error(order) / 20);
  EXPECT_LT(error(16), 1e-13);
}

TEST(Convergence, AtAKinkFollowsTheWedgeExponent) {
  Geometry geometry;
  geometry.add_polyline("flaw", {{-1, 0}, {0, 0}, {1, 1}});
  const Model model = cracked_plane(geometry);
  const auto intensity = [&](int n_levels) {
    Partition partition;
    for (const Curve& curve : model.curves) {
      const int kink = curve.ends[0] == 0 ? 0 : 1;
      std::vector<Mark> marks{Mark::at_end(1 - kink)};
      for (int level = 0; level < n_levels; ++level)
        marks.push_back({kink, 0.5 * std::pow(0.25, level)});
      marks.push_back(Mark::at_end(kink));
      if (kink == 0) std::reverse(marks.begin(), marks.end());
      std::vector<Span>& spans = partition.emplace_back();
      for (int k = 1; k < count_of(marks); ++k) spans.push_back({marks[k - 1], marks[k], 14});
    }
    return first_intensity(model, partition);
  };
  const Complex middle = intensity(5);
  const double rate =
      std::log(modulus(intensity(4) - middle) / modulus(middle - intensity(6))) / std::log(4);
  EXPECT_NEAR(rate, 0.6736, 0.02);
}

}  // namespace
}  // namespace kerf::bem
