// The cores at point contacts, and the limits that close them, on panels that are laid by hand.

#include "bem/corners/limit.hpp"

#include <gtest/gtest.h>

#include "bem/base/dense_lu.hpp"
#include "bem/operator/dense_assembly.hpp"
#include "stages.hpp"

namespace kerf::bem {
namespace {

/// Half a disc of conductivity k, and half a disc of 1. Two opposite quarters of the rim are held.
/// The mirror image is the dual problem, so the flux is sqrt(k) (Keller; Dykhne).
std::shared_ptr<const Loading> halved_disc(double k) {
  Geometry geometry;
  for (int i = 0; i < 4; ++i)
    geometry.add_arc(std::array{"hot", "wall", "cold", "wall"}[i], {0, 0}, 1, 90 * i, 90 * i + 90);
  geometry.add_arc("metal", {0, 0}, 1, 0, 180);
  geometry.add_polyline("metal", {{-1, 0}, {1, 0}});
  PotentialProblem problem(geometry);
  problem.add_region("metal", {k});
  problem.set_potential("hot", 1);
  problem.set_potential("cold", 0);
  return loading_of(problem);
}

/// Good conductors along a diagonal, each of which touches the next at a corner.
std::shared_ptr<const Structure> chain_of_squares(int count) {
  Geometry geometry;
  geometry.add_polygon(
      "wall", {{-1, -1}, {count + 1.0, -1}, {count + 1.0, count + 1.0}, {-1, count + 1.0}});
  for (int i = 0; i < count; ++i) {
    const double x = i;
    geometry.add_polygon("metal", {{x, x}, {x + 1, x}, {x + 1, x + 1}, {x, x + 1}});
  }
  PotentialProblem problem(geometry);
  problem.add_region("metal", {1e4});
  problem.set_potential("wall", 0);
  return structure_of(problem);
}

System cored_system(const std::shared_ptr<const Structure>& structure, const Partition& partition,
                    double tolerance, std::span<const Location> probes = {}) {
  const auto mesh = std::make_shared<Discretisation>(
      structure, with_cores(*structure, partition, partition, tolerance, probes));
  return {mesh, node_laws(*mesh)};
}

std::vector<Core> cores_of(const Discretisation& mesh) {
  std::vector<Core> cores;
  for (int v = 0; v < count_of(mesh.structure->vertices); ++v) {
    if (const std::optional<Core> core = core_at(mesh, v)) cores.push_back(*core);
  }
  return cores;
}

/// Panels that shrink towards both ends of every curve, for the ordinary corners.
Partition graded_partition(const Structure& structure, int n_levels, int order) {
  std::vector<Span> spans;
  for (int k = n_levels; k >= 0; --k) {
    const double outer = std::pow(4, -k);
    spans.push_back({{0, k == n_levels ? 0 : outer / 4}, {0, outer}, order});
  }
  for (int k = n_levels; k >= 0; --k)
    spans.push_back({spans.back().to, {1, spans[k].from.distance}, order});
  return Partition(structure.curves.size(), spans);
}

TEST(Limit, GivesThePointContactOfAHalvedDiscItsFlux) {
  for (const double k : {1e-6, 1e2, 1e6}) {
    const auto loading = halved_disc(k);
    const Structure& structure = *loading->structure;
    System system = cored_system(loading->structure, graded_partition(structure, 7, 9), 1e-3);
    ASSERT_EQ(cores_of(*system.mesh).size(), 1);
    const Limits limits(system);
    system.patches = limits.patches(system, 1e-12);
    RightSides sides = right_sides_of(system, {&loading, 1});
    limits.add_data(sides);
    DenseSystem dense = assemble_dense(system, sides, 1e-12);
    DenseLu(std::move(dense.matrix)).solve_in_place(dense.right_sides);
    const Eigen::VectorXd densities = system.expansion * dense.right_sides.col(0);

    double flux = 0;
    for (const Element& element : system.mesh->elements) {
      if (structure.name_of(structure.curve_of(element.face)) != "cold") continue;
      for (int j = 0; j < system.mesh->panels[element.panel].order(); ++j) {
        const int node = element.first_node + j;
        flux -=
            system.mesh->measure[node] * densities[system.unknowns.density(Layer::force, node, 0)];
      }
    }
    EXPECT_NEAR(flux / std::sqrt(k), 1, 1e-4) << k;
  }
}

TEST(Limit, IsComputedOnceForEqualCorners) {
  const auto structure = chain_of_squares(5);
  const System system = cored_system(structure, even_partition(*structure, 1, 6), 1e-3);
  EXPECT_EQ(cores_of(*system.mesh).size(), 4);
  const Limits limits(system);
  EXPECT_EQ(limits.n_computed(), 1);

  const System same = cored_system(structure, even_partition(*structure, 3, 8), 1e-3);
  EXPECT_EQ(Limits(same, &limits).n_computed(), 0);
  const System finer = cored_system(structure, even_partition(*structure, 1, 6), 1e-5);
  EXPECT_EQ(Limits(finer, &limits).n_computed(), 1);
}

TEST(Core, IsShorterThanTheToleranceAndTheWayToAnyProbe) {
  const auto structure = chain_of_squares(2);
  const Partition partition = even_partition(*structure, 1, 6);
  EXPECT_TRUE(cores_of(Discretisation(structure, partition)).empty());
  const System plain = cored_system(structure, partition, 1e-5);
  EXPECT_LT(cores_of(*plain.mesh).at(0).length, 1e-5);
  EXPECT_EQ(std::ranges::count(core_panels(*plain.mesh), true), 8);

  const Locator locator(*structure);
  const std::array probes{locator.locate({1, 1}), locator.locate({1 + 1e-12, 1 - 1e-12})};
  const double length =
      cores_of(*cored_system(structure, partition, 1e-5, probes).mesh).at(0).length;
  EXPECT_LT(16 * length, 1e-12);
  EXPECT_GT(length, 1e-15);
}

TEST(Core, IsLaidOnceAndReplacedWhole) {
  const auto structure = chain_of_squares(3);
  const Partition plain = even_partition(*structure, 1, 6);
  const Partition cored = with_cores(*structure, plain, plain, 1e-5, {});
  EXPECT_EQ(with_cores(*structure, cored, plain, 1e-5, {}), cored);
  for (const double tolerance : {1e-4, 1e-7}) {
    const Discretisation again(structure, with_cores(*structure, cored, plain, tolerance, {}));
    const System fresh = cored_system(structure, plain, tolerance);
    EXPECT_EQ(cores_of(again).at(1).length, cores_of(*fresh.mesh).at(1).length);
  }
}

}  // namespace
}  // namespace kerf::bem
