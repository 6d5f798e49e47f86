// What kerf decides about problems that are too large to solve in a test.

#include <gtest/gtest.h>
#include <sys/resource.h>

#include <algorithm>

#include <kerf/bem/problem.hpp>

#include "bem/adapt/first_partition.hpp"
#include "bem/adapt/size_limit.hpp"
#include "bem/solvers/blocks.hpp"
#include "stages.hpp"

namespace kerf::bem {
namespace {

/// Copies of one crack, 200 to a row.
std::shared_ptr<const Loading> field_of(int count, const std::vector<Point>& crack) {
  Geometry geometry;
  for (int k = 0; k < count; ++k) {
    const auto [row, column] = std::div(k, 200);
    std::vector<Point> points = crack;
    for (Point& point : points) point = {point.x + 4 * column, point.y + 4 * row};
    geometry.add_polyline("flaw", points);
  }
  ElasticProblem problem(geometry, {1, 0.25});
  problem.add_crack("flaw", 1);
  return loading_of(problem);
}

const std::vector<Point> straight{{-1, 0}, {1, 0}};
const std::vector<Point> kinked{{-1, 0}, {0, 0}, {0.8, 0.6}};

long size_limit_in_4_gb(const std::shared_ptr<const Loading>& loading) {
  const Partition first = first_partition({&loading, 1}, 1e-6);
  rlimit before{};
  getrlimit(RLIMIT_AS, &before);
  const rlimit capped{std::min(before.rlim_cur, rlim_t{4} << 30), before.rlim_max};
  setrlimit(RLIMIT_AS, &capped);
  const long limit = size_limit(*loading->structure, first, Method::fast);
  setrlimit(RLIMIT_AS, &before);
  return limit;
}

TEST(LargeProblems, PlainCracksGetMoreUnknownsThanKinkedOnesInTheSameMemory) {
  // 25,000 straight cracks need 800,000 unknowns. Kinked ones take 10 kB for each.
  EXPECT_GT(size_limit_in_4_gb(field_of(5000, straight)), 1'000'000);
  EXPECT_LT(size_limit_in_4_gb(field_of(1000, kinked)), 400'000);
}

TEST(LargeProblems, ThePreconditionerKeepsEachKinkedCrackWhole) {
  constexpr int n_cracks = 300;
  constexpr int n_panels = 15;
  const auto structure = field_of(n_cracks, kinked)->structure;
  const auto mesh =
      std::make_shared<Discretisation>(structure, even_partition(*structure, n_panels, 10));
  const System system(mesh, node_laws(*mesh));
  const std::vector<std::vector<int>> no_neighbours(mesh->elements.size());
  EXPECT_EQ(count_of(make_blocks(system, no_neighbours)), n_cracks);
}

}  // namespace
}  // namespace kerf::bem
