#include "bem/solvers/block_tree.hpp"

#include <algorithm>

namespace kerf::bem {
namespace {

/// The most unknowns in a leaf of a block that is divided.
constexpr int leaf_size = 160;

void sort_uniquely(std::vector<int>& list) {
  std::ranges::sort(list);
  list.erase(std::ranges::unique(list).begin(), list.end());
}

void append(std::vector<int>& list, const std::vector<int>& more) {
  list.insert(list.end(), more.begin(), more.end());
}

std::vector<std::vector<int>> elements_by_panel(const Discretisation& mesh) {
  std::vector<std::vector<int>> elements(mesh.panels.size());
  for (int e = 0; e < count_of(mesh.elements); ++e) elements[mesh.elements[e].panel].push_back(e);
  return elements;
}

ClusterTree clusters_of(const System& system, const std::vector<Block>& blocks,
                        const std::vector<std::vector<int>>& elements) {
  const auto size_of = [&](int p) {
    return count_of(elements[p]) * system.unknowns.of_element(elements[p][0]).count;
  };
  std::vector<Item> items(elements.size());
  for (int b = 0; b < count_of(blocks); ++b) {
    int size = 0;
    for (const int p : blocks[b].panels) size += size_of(p);
    for (const int p : blocks[b].panels) {
      const Panel& panel = system.mesh->panels[p];
      items[p] = {{panel.place(0), panel.radius()}, b, size > whole_block_limit ? size_of(p) : 0};
    }
  }
  return {items, leaf_size};
}

}  // namespace

BlockTree::BlockTree(const System& system, const NearField& near, const std::vector<Block>& blocks)
    : system_(&system),
      elements_(elements_by_panel(*system.mesh)),
      patches_(elements_.size()),
      leaves_(elements_.size()),
      clusters_(clusters_of(system, blocks, elements_)),
      own_(clusters_.clusters().size()),
      shared_(own_.size()) {
  const Discretisation& mesh = *system.mesh;
  for (int e = 0; e < count_of(mesh.elements); ++e)
    element_of_node_.insert(element_of_node_.end(), mesh.panel_of(e).order(), e);
  for (int c = 0; c < count_of(own_); ++c) {
    if (!clusters_[c].is_leaf()) continue;
    for (const int p : clusters_.items_of(c)) {
      leaves_[p] = c;
      append_unknowns(p, own_[c]);
      for (const int e : elements_[p])
        n_nodes_[{clusters_[c].region, mesh.face_of(e).region}] += mesh.panels[p].order();
    }
  }
  take_in_patches();
  place_globals(near, blocks);
  for (int c = 0; c < count_of(own_); ++c) {
    if (clusters_[c].is_leaf()) add_copies(c, near);
  }
}

int BlockTree::panel_of(int nodal) const {
  return system_->targets[nodal / system_->unknowns.n_components()].panel;
}

void BlockTree::append_unknowns(int panel, std::vector<int>& unknowns) const {
  for (const int e : elements_[panel]) {
    const auto [first, count] = system_->unknowns.of_element(e);
    for (int k = 0; k < count; ++k) unknowns.push_back(first + k);
  }
}

void BlockTree::take_in_patches() {
  std::vector<Entry> entries;
  for (int p = 0; p < count_of(system_->patches); ++p) {
    const Patch& patch = system_->patches[p];
    std::map<int, double>& sizes = patch_sizes_.emplace_back();
    const auto take = [&](int unknown, double size) {
      if (!is_nodal(unknown)) return;
      double& largest = sizes[panel_of(unknown)];
      largest = std::max(largest, size);
    };
    std::vector<int> global_rows;
    for (int i = 0; i < count_of(patch.rows); ++i) {
      if (!is_nodal(patch.rows[i])) global_rows.push_back(i);
    }
    Eigen::ArrayXd row_sizes = Eigen::ArrayXd::Zero(patch.entries.rows());
    for (int j = 0; j < count_of(patch.columns); ++j) {
      const auto add = [&](int i) {
        entries.emplace_back(patch.rows[i], patch.columns[j], patch.entries(i, j));
      };
      if (is_nodal(patch.columns[j])) {
        std::ranges::for_each(global_rows, add);
        take(patch.columns[j], patch.entries.col(j).lpNorm<Eigen::Infinity>());
        row_sizes = row_sizes.max(patch.entries.col(j).array().abs());
      } else {
        for (int i = 0; i < count_of(patch.rows); ++i) add(i);
      }
    }
    for (int i = 0; i < count_of(patch.rows); ++i) take(patch.rows[i], row_sizes[i]);
    for (const auto& [panel, size] : sizes) patches_[panel].push_back(p);
  }
  sparse_.resize(system_->size(), system_->size());
  sparse_.setFromTriplets(entries.begin(), entries.end());
  sparse_ += system_->local;
}

std::vector<std::vector<int>> BlockTree::globals_by_panel(const NearField& near) const {
  std::vector<std::vector<int>> globals(elements_.size());
  const auto add = [&](int panel, int unknown) {
    if (std::ranges::count(globals[panel], unknown) == 0) globals[panel].push_back(unknown);
  };
  for (int row = 0; row < sparse_.rows(); ++row) {
    for (SparseRows::InnerIterator entry(sparse_, row); entry; ++entry) {
      const int column = entry.index();
      if (is_nodal(row) != is_nodal(column))
        add(panel_of(std::min(row, column)), std::max(row, column));
    }
  }
  for (int e = 0; e < count_of(system_->mesh->elements); ++e) {
    for (const int unknown : near.columns(e).unknowns) {
      if (!is_nodal(unknown)) add(system_->mesh->elements[e].panel, unknown);
    }
  }
  return globals;
}

void BlockTree::place_globals(const NearField& near, const std::vector<Block>& blocks) {
  const int first = system_->unknowns.globals().first;
  const int count = system_->unknowns.globals().count;
  // The roots come first among the clusters, in the order of the blocks.
  std::vector<int> block_of(count);
  for (int b = 0; b < count_of(blocks); ++b) {
    for (const int unknown : blocks[b].globals) block_of[unknown - first] = b;
  }
  std::vector<std::vector<int>> coupled = globals_by_panel(near);
  homes_.assign(count, -1);
  for (int p = 0; p < count_of(coupled); ++p) {
    std::erase_if(coupled[p], [&](int unknown) {
      return block_of[unknown - first] != clusters_[leaves_[p]].region;
    });
    for (const int unknown : coupled[p]) {
      int& home = homes_[unknown - first];
      if (home < 0) home = leaves_[p];
      // A cluster comes after its parent.
      for (int other = leaves_[p]; other != home;) {
        int& later = other > home ? other : home;
        later = clusters_[later].parent;
      }
    }
  }
  for (int k = 0; k < count; ++k) {
    if (homes_[k] < 0) homes_[k] = block_of[k];
    own_[homes_[k]].push_back(first + k);
  }
  for (int p = 0; p < count_of(coupled); ++p) {
    for (const int unknown : coupled[p]) {
      for (int c = leaves_[p]; c != homes_[unknown - first]; c = clusters_[c].parent) {
        if (std::ranges::count(shared_[c], unknown) > 0) break;
        shared_[c].push_back(unknown);
      }
    }
  }
}

void BlockTree::add_copies(int leaf, const NearField& near) {
  for (const int unknown : shared_[leaf]) {
    const auto has_unknown = [&](int e) {
      return std::ranges::binary_search(near.columns(e).unknowns, unknown);
    };
    if (std::ranges::none_of(clusters_.items_of(leaf),
                             [&](int p) { return std::ranges::any_of(elements_[p], has_unknown); }))
      continue;
    own_[leaf].push_back(n_unknowns());
    originals_.push_back(unknown);
    homes_.push_back(leaf);
  }
}

int BlockTree::standing_for(int unknown, int element) const {
  if (is_nodal(unknown)) return unknown;
  const std::vector<int>& own = own_[leaves_[system_->mesh->elements[element].panel]];
  for (int k = count_of(own) - 1; own[k] >= system_->size(); --k) {
    if (original(own[k]) == unknown) return own[k];
  }
  return unknown;
}

std::vector<int> BlockTree::elements_of(std::span<const int> unknowns) const {
  std::vector<int> elements;
  int last = -1;
  for (const int unknown : unknowns) {
    if (is_nodal(unknown)) {
      if (std::exchange(last, panel_of(unknown)) != panel_of(unknown))
        append(elements, elements_[last]);
    } else if (const int home = homes_[unknown - system_->unknowns.globals().first];
               clusters_[home].is_leaf()) {
      for (const int p : clusters_.items_of(home)) append(elements, elements_[p]);
    }
  }
  sort_uniquely(elements);
  return elements;
}

std::vector<int> BlockTree::patches_of(std::span<const int> unknowns) const {
  std::vector<int> patches;
  int last = -1;
  for (const int unknown : unknowns) {
    if (is_nodal(unknown) && std::exchange(last, panel_of(unknown)) != panel_of(unknown))
      append(patches, patches_[last]);
  }
  sort_uniquely(patches);
  return patches;
}

std::vector<int> BlockTree::patched(int cluster, double least) const {
  std::vector<int> patches;
  for (const int panel : clusters_.items_of(cluster)) {
    std::ranges::copy_if(patches_[panel], std::back_inserter(patches),
                         [&](int p) { return patch_sizes_[p].at(panel) > least; });
  }
  sort_uniquely(patches);
  std::vector<int> unknowns;
  for (const int p : patches) {
    for (const auto& [panel, size] : patch_sizes_[p]) {
      if (size > least) append_unknowns(panel, unknowns);
    }
  }
  return unknowns;
}

BlockTree::Surroundings BlockTree::surroundings(int cluster) const {
  const Discretisation& mesh = *system_->mesh;
  const Disc& own = clusters_[cluster].disc;
  const int block = clusters_[cluster].region;
  const auto is_near = [&](const Disc& other) {
    return modulus(other.center - own.center) < near_radii * own.radius + other.radius;
  };
  Surroundings around{shared_[cluster], {}};
  // By region of the cluster: the nodes that are in it or near it.
  std::map<int, int> n_close;
  for (const int p : clusters_.items_of(cluster)) {
    for (const int e : elements_[p]) n_close[mesh.face_of(e).region] += mesh.panels[p].order();
  }
  const auto nodal = [&](int unknown) { return is_nodal(unknown); };
  for (std::vector<int> pending{block}; !pending.empty();) {
    const int c = pending.back();
    pending.pop_back();
    if (c == cluster || !is_near(clusters_[c].disc)) continue;
    if (!clusters_[c].is_leaf()) {
      pending.insert(pending.end(), {clusters_[c].child, clusters_[c].child + 1});
      continue;
    }
    std::ranges::remove_copy_if(own_[c], std::back_inserter(around.unknowns), nodal);
    for (const int p : clusters_.items_of(c)) {
      if (!is_near({mesh.panels[p].place(0), mesh.panels[p].radius()})) continue;
      append_unknowns(p, around.unknowns);
      for (const int e : elements_[p]) {
        if (const auto found = n_close.find(mesh.face_of(e).region); found != n_close.end())
          found->second += mesh.panels[p].order();
      }
    }
  }
  around.has_interfaces = n_close.size() > 1;
  for (const auto& [region, count] : n_close) {
    const int n_nodes = n_nodes_.at({block, region});
    if (count < n_nodes) around.far_regions.push_back(region);
    around.n_nodes = std::max(around.n_nodes, n_nodes);
  }
  return around;
}

}  // namespace kerf::bem
