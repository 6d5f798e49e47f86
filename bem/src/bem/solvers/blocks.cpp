#include "bem/solvers/blocks.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "bem/base/memory.hpp"
#include "bem/operator/cluster_tree.hpp"
#include "meshes/topology/disjoint_sets.hpp"

namespace kerf::bem {
namespace {

/// Curves count as nearly touching if they come within this share of the shorter one's length.
constexpr double closeness = 0.03;
constexpr int max_block_size = 1600;

double distance_to_chord(const Panel& panel, const Place& place) {
  const Complex chord = panel.end(1) - panel.end(0);
  const Complex offset = place - panel.end(0);
  return modulus(offset - std::clamp(dot(offset, chord) / dot(chord, chord), 0.0, 1.0) * chord);
}

class BlockMaker {
 public:
  BlockMaker(const System& system, const std::vector<std::vector<int>>& neighbours)
      : structure_(system.structure()),
        mesh_(*system.mesh),
        system_(system),
        neighbours_(neighbours),
        limit_(block_limit(system.size())),
        whole_limit_(whole_block_limit(system.size())),
        on_panel_(mesh_.panels.size()),
        owner_(mesh_.panels.size()) {
    for (int e = 0; e < count_of(mesh_.elements); ++e)
      on_panel_[mesh_.elements[e].panel].push_back(e);
  }

  std::vector<Block> make() {
    for (const std::vector<int>& panels : close_sets()) {
      if (size_of(panels) <= whole_limit_) {
        add_block(panels, {});
        continue;
      }
      std::vector<Item> items;
      items.reserve(panels.size());
      for (const int p : panels) items.push_back({{mesh_.panels[p].place(0)}, 0, size_of(p)});
      const ClusterTree tree(items, limit_ / 2);
      // Leaves in the tree's order are neighbours, so small ones are put together.
      std::vector<int> leaves;
      for (int c = 0; c < count_of(tree.clusters()); ++c) {
        if (tree[c].is_leaf()) leaves.push_back(c);
      }
      std::ranges::sort(leaves, {}, [&](int c) { return tree[c].first; });
      std::vector<int> part;
      for (const int leaf : leaves) {
        std::vector<int> more;
        for (const int item : tree.items_of(leaf)) more.push_back(panels[item]);
        if (!part.empty() && size_of(part) + size_of(more) > limit_ / 2) {
          add_block(part, overlap_of(part));
          part.clear();
        }
        part.insert(part.end(), more.begin(), more.end());
      }
      add_block(part, overlap_of(part));
    }
    attach_globals();
    return std::move(blocks_);
  }

 private:
  [[nodiscard]] int size_of(int panel) const {
    return count_of(on_panel_[panel]) * system_.unknowns.of_element(on_panel_[panel][0]).count;
  }
  [[nodiscard]] int size_of(const std::vector<int>& panels) const {
    int size = 0;
    for (const int p : panels) size += size_of(p);
    return size;
  }
  [[nodiscard]] const Curve& curve_of(int element) const {
    return structure_.curve_of(mesh_.elements[element].face);
  }

  [[nodiscard]] bool nearly_touch(int source, int target) const {
    const double gap =
        closeness * std::min(curve_of(source).path.length(), curve_of(target).path.length());
    const auto nodes =
        std::span(system_.targets)
            .subspan(mesh_.elements[target].first_node, mesh_.panel_of(target).order());
    return std::ranges::any_of(nodes, [&](const Target& node) {
      return distance_to_chord(mesh_.panel_of(source), node.place) < gap;
    });
  }

  [[nodiscard]] std::vector<std::vector<int>> close_sets() const {
    meshes::DisjointSets sets(structure_.curves.size());
    for (int e = 0; e < count_of(neighbours_); ++e) {
      const int own = curve_of(e).component;
      for (const int other : neighbours_[e]) {
        const int theirs = curve_of(other).component;
        if (sets.find(own) != sets.find(theirs) && nearly_touch(e, other)) sets.unite(own, theirs);
      }
    }
    std::vector<std::vector<int>> panels(structure_.curves.size());
    for (int p = 0; p < count_of(on_panel_); ++p) {
      panels[sets.find(curve_of(on_panel_[p][0]).component)].push_back(p);
    }
    std::erase_if(panels, [](const std::vector<int>& set) { return set.empty(); });
    return panels;
  }

  /// Rings of neighbours round a part, as far as the limit allows.
  [[nodiscard]] std::vector<int> overlap_of(const std::vector<int>& part) const {
    std::set<int> taken(part.begin(), part.end());
    std::vector<int> all = part;
    int room = std::min(limit_ - size_of(part), limit_ / 3);
    for (std::size_t k = 0; k < all.size() && room > 0; ++k) {
      for (const int e : on_panel_[all[k]]) {
        for (const int other : neighbours_[e]) {
          const int p = mesh_.elements[other].panel;
          if (room <= 0 || !taken.insert(p).second) continue;
          all.push_back(p);
          room -= size_of(p);
        }
      }
    }
    return {all.begin() + count_of(part), all.end()};
  }

  void add_block(const std::vector<int>& panels, const std::vector<int>& overlap) {
    std::vector<std::pair<int, bool>> elements;
    for (const int p : panels) {
      owner_[p] = count_of(blocks_);
      for (const int e : on_panel_[p]) elements.emplace_back(e, true);
    }
    for (const int p : overlap) {
      for (const int e : on_panel_[p]) elements.emplace_back(e, false);
    }
    std::ranges::sort(elements);
    Block& block = blocks_.emplace_back();
    for (const auto& [e, is_owned] : elements) {
      block.elements.push_back(e);
      const auto [first, count] = system_.unknowns.of_element(e);
      for (int k = 0; k < count; ++k) {
        if (is_owned) block.owned.push_back(count_of(block.unknowns));
        block.unknowns.push_back(first + k);
      }
    }
  }

  /// An unknown that belongs to no node goes with the block that holds most of its boundary.
  void attach_globals() {
    const int first = system_.unknowns.globals().first;
    std::vector<std::map<int, double>> lengths(system_.size() - first);
    for (const Element& element : mesh_.elements) {
      for (const int unknown : system_.unknowns.globals_of(structure_.faces[element.face])) {
        lengths[unknown - first][owner_[element.panel]] += mesh_.panels[element.panel].length();
      }
    }
    for (int k = 0; k < count_of(lengths); ++k) {
      const auto longest =
          std::ranges::max_element(lengths[k], {}, [](const auto& entry) { return entry.second; });
      Block& block = blocks_[longest == lengths[k].end() ? 0 : longest->first];
      block.owned.push_back(count_of(block.unknowns));
      block.unknowns.push_back(first + k);
    }
  }

  const Structure& structure_;
  const Discretisation& mesh_;
  const System& system_;
  const std::vector<std::vector<int>>& neighbours_;
  int limit_;
  int whole_limit_;
  std::vector<std::vector<int>> on_panel_;
  /// The block of each panel.
  std::vector<int> owner_;
  std::vector<Block> blocks_;
};

}  // namespace

int block_limit(int n_unknowns) {
  // This keeps the factors of all blocks within about a gigabyte, unless parts would then be too
  // small to hold a graded corner.
  const int least = std::min(800, whole_block_limit(n_unknowns) / 2);
  return std::clamp(80'000'000 / std::max(n_unknowns, 1), std::max(least, 250), max_block_size);
}

int whole_block_limit(int n_unknowns) {
  static const double n_entries = available_memory() / 2 / sizeof(double);
  return static_cast<int>(
      std::clamp<double>(n_entries / std::max(n_unknowns, 1), 250, max_block_size));
}

std::vector<Block> make_blocks(const System& system,
                               const std::vector<std::vector<int>>& neighbours) {
  return BlockMaker(system, neighbours).make();
}

}  // namespace kerf::bem
