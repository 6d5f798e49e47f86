// The identity of panels, the numbering of unknowns and the laws of nodes.

#include <gtest/gtest.h>

#include <numeric>
#include <set>

#include "bem/base/assertion.hpp"
#include "bem/space/node_law.hpp"
#include "bem/space/unknown_map.hpp"
#include "shapes.hpp"
#include "stages.hpp"

namespace kerf::bem {
namespace {

int n_shared(const Discretisation& a, const Discretisation& b) {
  const std::set<PanelId> ids(a.ids.begin(), a.ids.end());
  return static_cast<int>(
      std::ranges::count_if(b.ids, [&](PanelId id) { return ids.contains(id); }));
}

TEST(Panels, KeepTheirIdentityThroughRefinementOfOthers) {
  const auto structure = structure_of(test::edge_cracked_square());
  Partition partition = even_partition(*structure, 4, 6);
  const Discretisation coarse(structure, partition);
  const Span split = partition[0][1];
  partition[0][1].to = split.mark(0);
  partition[0].insert(partition[0].begin() + 2, {split.mark(0), split.to, 6});
  ++partition[1][0].order;
  const Discretisation fine(structure, partition, &coarse);

  EXPECT_EQ(n_shared(coarse, fine), count_of(coarse.panels) - 2);
  EXPECT_EQ(fine.ids[3], coarse.ids[2]);
  EXPECT_EQ(std::set(fine.ids.begin(), fine.ids.end()).size(), fine.panels.size());
  EXPECT_EQ(n_shared(coarse, Discretisation(structure, coarse.partition())), 0);
}

TEST(Panels, KeepTheirIdentityWhereACrackHasNotGrown) {
  const auto plate_with = [](double length) {
    Geometry geometry = test::rectangle({-1, -1}, {1, 1});
    geometry.add_polyline("flaw", {{-length, 0}, {length, 0}});
    ElasticProblem problem(geometry, test::steel);
    problem.add_crack("flaw");
    return structure_of(problem);
  };
  const auto before = plate_with(0.3);
  const Discretisation old(before, even_partition(*before, 3, 6));
  EXPECT_EQ(n_shared(old, Discretisation(plate_with(0.4), old.partition(), &old)), 4 * 3);
}

TEST(Panels, MustCoverTheirCurves) {
  if (!has_assertions) GTEST_SKIP();
  const auto structure = structure_of(test::edge_cracked_square());
  Partition partition = even_partition(*structure, 3, 6);
  partition[0].erase(partition[0].begin() + 1);
  EXPECT_THROW(Discretisation(structure, partition), std::logic_error);
}

TEST(UnknownMap, NumbersEveryUnknownOnce) {
  // A free plate has three multipliers, and its stiff core three motions of its own.
  Geometry geometry = test::rectangle({-2, -2}, {2, 2});
  geometry.add_circle("core", {0, 0}, 1);
  ElasticProblem problem(geometry, test::steel);
  problem.add_region("core", {1e6, 0.3});
  const auto structure = structure_of(problem);
  const Discretisation mesh(structure, even_partition(*structure, 2, 5));
  const UnknownMap map(mesh);
  const int core = structure->regions[0].own_modes.empty() ? 1 : 0;

  std::vector<int> indices;
  for (int e = 0; e < count_of(mesh.elements); ++e) {
    const auto [first, count] = map.of_element(e);
    for (int k = 0; k < count; ++k) indices.push_back(first + k);
  }
  EXPECT_EQ(map.globals().first, count_of(indices));
  for (int k = 0; k < 4; ++k) indices.push_back(map.constant(k / 2, k % 2));
  for (int m = 0; m < 3; ++m)
    indices.insert(indices.end(), {map.multiplier(0, m), map.motion(core, m)});
  std::vector<int> all(map.size());
  std::iota(all.begin(), all.end(), 0);
  std::ranges::sort(indices);
  EXPECT_EQ(indices, all);
}

/// The law at the first node of a group.
NodeLaw law_on(const Problem& problem, const std::string& group) {
  const auto structure = structure_of(problem);
  const Discretisation mesh(structure, even_partition(*structure, 1, 4));
  const auto element = std::ranges::find(mesh.elements, group, [&](const Element& e) {
    return structure->name_of(structure->curve_of(e.face));
  });
  return node_laws(mesh).at(element->first_node);
}

TEST(NodeLaws, FollowTheConditions) {
  PotentialProblem heat(test::rectangle({0, 0}, {1, 1}));
  heat.set_robin("left", 2, 5);
  heat.set_robin("right", 1e3, 5);
  heat.set_floating("top", 1);
  EXPECT_EQ(law_on(heat, "left").rules[0], Rule::loaded);
  EXPECT_EQ(law_on(heat, "left").spring, 2);
  EXPECT_EQ(law_on(heat, "right").rules[0], Rule::stiff_spring);
  EXPECT_EQ(law_on(heat, "top").rules[0], Rule::floating);

  ElasticProblem plate(test::rectangle({0, 0}, {1, 1}), test::steel);
  plate.set_displacement_normal("top", 0);
  const NodeLaw roller = law_on(plate, "top");
  EXPECT_EQ(roller.rules, (std::array{Rule::held, Rule::loaded}));
  EXPECT_LT(modulus(roller.direction(0) - imaginary), 1e-15);
}

}  // namespace
}  // namespace kerf::bem
