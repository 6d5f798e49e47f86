#include "bem/solvers/blocks.hpp"

#include <algorithm>
#include <map>

#include "bem/curves/chord.hpp"
#include "meshes/topology/disjoint_sets.hpp"

namespace kerf::bem {
namespace {

/// Curves count as nearly touching if they come within this share of the shorter one's length.
constexpr double closeness = 0.03;

bool comes_within(const System& system, int source, int target, double gap) {
  const Discretisation& mesh = *system.mesh;
  const auto nodes = std::span(system.targets)
                         .subspan(mesh.elements[target].first_node, mesh.panel_of(target).order());
  return std::ranges::any_of(nodes, [&](const Target& node) {
    return distance_to_chord(mesh.panel_of(source), node.place) < gap;
  });
}

/// The directions in which a wall or an electrode is held.
int n_holds(const System& system, int face) {
  const NodeLaw& law =
      system.laws[system.mesh->elements[system.mesh->first_element[face]].first_node];
  const auto rules = std::span(law.rules).first(system.unknowns.n_components());
  return static_cast<int>(std::ranges::count_if(rules, [&](Rule rule) {
    return rule == Rule::held || rule == Rule::stiff_spring || law.spring > 0;
  }));
}

/// An outline that only a hole holds in place would be free to move if it stood alone. So it is
/// joined to one curve that is held in all directions, or else to all that are held in any.
void join_outlines_to_supports(const System& system, meshes::DisjointSets& sets) {
  const Structure& structure = system.structure();
  const Discretisation& mesh = *system.mesh;
  struct Found {
    double left = infinity;
    int outline = -1;
    std::array<std::vector<int>, 2> supports;
  };
  std::vector<Found> bodies(structure.bodies.size());
  for (int f = 0; f < count_of(structure.faces); ++f) {
    Found& found = bodies[structure.region_of(f).body];
    const int component = structure.curve_of(f).component;
    if (const int count = n_holds(system, f); count > 0)
      found.supports[count == structure.n_components() ? 0 : 1].push_back(component);
    for (int e = mesh.first_element[f]; e < mesh.first_element[f + 1]; ++e) {
      if (const double left = mesh.panel_of(e).box().low.real(); left < found.left) {
        found.left = left;
        found.outline = component;
      }
    }
  }
  if (structure.exterior) bodies[structure.regions[*structure.exterior].body] = {};
  for (const Found& found : bodies) {
    const auto& [full, partial] = found.supports;
    const auto is_joined = [&](int other) { return sets.find(other) == sets.find(found.outline); };
    if (std::ranges::any_of(full, is_joined)) continue;
    for (const int other : full.empty() ? std::span(partial) : std::span(full).first(1))
      sets.unite(found.outline, other);
  }
}

/// The block of each curve. Blocks are numbered in the order of their first curves.
std::vector<int> blocks_of_curves(const System& system,
                                  const std::vector<std::vector<int>>& neighbours) {
  const std::vector<Curve>& curves = system.structure().curves;
  std::vector<double> lengths;
  lengths.reserve(curves.size());
  for (const Curve& curve : curves) lengths.push_back(curve.path.length());
  meshes::DisjointSets sets(curves.size());
  for (int e = 0; e < count_of(neighbours); ++e) {
    const int own = system.mesh->face_of(e).curve;
    for (const int other : neighbours[e]) {
      const int theirs = system.mesh->face_of(other).curve;
      if (sets.find(curves[own].component) != sets.find(curves[theirs].component) &&
          comes_within(system, e, other, closeness * std::min(lengths[own], lengths[theirs]))) {
        sets.unite(curves[own].component, curves[theirs].component);
      }
    }
  }
  join_outlines_to_supports(system, sets);
  std::map<int, int> numbers;
  std::vector<int> blocks;
  blocks.reserve(curves.size());
  for (const Curve& curve : curves)
    blocks.push_back(numbers.emplace(sets.find(curve.component), numbers.size()).first->second);
  return blocks;
}

}  // namespace

std::vector<Block> make_blocks(const System& system,
                               const std::vector<std::vector<int>>& neighbours) {
  const Discretisation& mesh = *system.mesh;
  const std::vector<int> block_of = blocks_of_curves(system, neighbours);
  std::vector<Block> blocks(std::ranges::max(block_of) + 1);
  for (int c = 0; c < count_of(block_of); ++c) {
    for (int p = mesh.first_panel[c]; p < mesh.first_panel[c + 1]; ++p)
      blocks[block_of[c]].panels.push_back(p);
  }

  // An unknown that belongs to no node goes with the block that holds most of its boundary.
  const auto [first, count] = system.unknowns.globals();
  std::vector<std::map<int, double>> lengths(count);
  for (const Face& face : system.structure().faces) {
    for (const int unknown : system.unknowns.globals_of(face)) {
      lengths[unknown - first][block_of[face.curve]] +=
          system.structure().curves[face.curve].path.length();
    }
  }
  for (int k = 0; k < count; ++k) {
    const auto longest =
        std::ranges::max_element(lengths[k], {}, [](const auto& entry) { return entry.second; });
    blocks[longest == lengths[k].end() ? 0 : longest->first].globals.push_back(first + k);
  }
  return blocks;
}

}  // namespace kerf::bem
