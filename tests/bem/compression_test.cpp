// Eliminating the graded zones must not change the solution.

#include "bem/corners/compression.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "bem/base/dense_lu.hpp"
#include "bem/operator/dense_assembly.hpp"
#include "shapes.hpp"
#include "stages.hpp"

namespace kerf::bem {
namespace {

constexpr double accuracy = 1e-13;

/// Panels of order 8 that shrink by four towards every end but a tip.
std::shared_ptr<const System> graded_system(const Loading& loading, int n_levels) {
  Partition partition;
  for (const Curve& curve : loading.structure->curves) {
    std::vector<Mark> marks{Mark::at_end(0)};
    for (int k = curve.ends[0] == 0 ? n_levels : 1; k > 0; --k)
      marks.push_back({0, 2 * std::pow(0.25, k)});
    for (int k = 1; k <= (curve.ends[1] == 0 ? n_levels : 1); ++k)
      marks.push_back({1, 2 * std::pow(0.25, k)});
    marks.push_back(Mark::at_end(1));
    std::vector<Span>& spans = partition.emplace_back();
    for (int k = 1; k < count_of(marks); ++k) spans.push_back({marks[k - 1], marks[k], 8});
  }
  const auto mesh = std::make_shared<Discretisation>(loading.structure, partition);
  return std::make_shared<System>(mesh, node_laws(*mesh));
}

Eigen::MatrixXd solve_whole(const System& system, const RightSides& sides) {
  DenseSystem dense = assemble_dense(system, sides, accuracy);
  DenseLu(std::move(dense.matrix)).solve_in_place(dense.right_sides);
  return dense.right_sides;
}

void expect_same_solution(const Problem& problem) {
  const auto loading = loading_of(problem);
  const auto fine = graded_system(*loading, 6);
  const RightSides sides = right_sides_of(*fine, {&loading, 1});
  const Compression compression(fine, accuracy, nullptr);
  EXPECT_LT(compression.coarse()->size(), 0.7 * fine->size());
  const Compression::Reduced reduced = compression.reduce(sides);
  const Eigen::MatrixXd coarse = solve_whole(*compression.coarse(), reduced.sides);
  const Eigen::MatrixXd whole = solve_whole(*fine, sides);
  const double size = whole.lpNorm<Eigen::Infinity>();
  EXPECT_LT((compression.restore(coarse, reduced) - whole).lpNorm<Eigen::Infinity>(), 1e-10 * size);
  EXPECT_LT((compression.lump(whole) - coarse).lpNorm<Eigen::Infinity>(), 1e-10 * size);
}

ElasticProblem kinked_crack() {
  return test::cracked_plane(test::polyline("flaw", {{0, 0}, {1, 0.3}, {2, -0.2}, {2.7, 0.4}}));
}

TEST(Compression, KeepsTheSolutionOfAKinkedCrack) {
  expect_same_solution(kinked_crack());
}

TEST(Compression, KeepsThatOfAFreeBodyWithACrackMouth) {
  expect_same_solution(test::edge_cracked_square());
}

TEST(Compression, KeepsThatOfChangingConditionsOnACurvedEdge) {
  Geometry geometry;
  geometry.add_arc("held", {0, 0}, 1, 0, 50);
  geometry.add_polyline("cooled", {{std::cos(50 * pi / 180), std::sin(50 * pi / 180)}, {0, 0}});
  geometry.add_polyline("heated", {{0, 0}, {1, 0}});
  PotentialProblem problem(geometry);
  problem.set_potential("held", [](Point p) { return p.x * p.y; });
  problem.set_robin("cooled", 0.5, 2);
  problem.set_flux("heated", [](Point p) { return 1 + p.x; });
  expect_same_solution(problem);
}

TEST(Compression, KeepsThatOfAStiffInclusionWithCorners) {
  Geometry geometry;
  geometry.add_polygon("grain", {{0, 0}, {1, 0}, {0.4, 0.9}});
  ElasticProblem problem(geometry, test::steel);
  problem.add_region("grain", {1000 * test::steel.young, 0.2});
  problem.set_remote_stress({.xx = 1, .xy = 0.3});
  expect_same_solution(problem);
}

TEST(Compression, LeavesTheSameUnknownsAtAnyDepth) {
  const auto loading = loading_of(kinked_crack());
  const auto size_at = [&](int n_levels) {
    return Compression(graded_system(*loading, n_levels), accuracy, nullptr).coarse()->size();
  };
  EXPECT_EQ(size_at(6), size_at(30));
}

TEST(Compression, RedoesOnlyTheCornersWhosePanelsHaveChanged) {
  const auto loading = loading_of(kinked_crack());
  const auto fine = graded_system(*loading, 6);
  const Compression first(fine, accuracy, nullptr);
  EXPECT_EQ(first.n_compressed(), 2);
  EXPECT_EQ(Compression(fine, accuracy, first.kept().get()).n_compressed(), 0);

  Partition partition = fine->mesh->partition();
  ++partition[1][0].order;
  const auto mesh =
      std::make_shared<Discretisation>(loading->structure, partition, fine->mesh.get());
  EXPECT_EQ(
      Compression(std::make_shared<System>(mesh, node_laws(*mesh)), accuracy, first.kept().get())
          .n_compressed(),
      1);
}

}  // namespace
}  // namespace kerf::bem
