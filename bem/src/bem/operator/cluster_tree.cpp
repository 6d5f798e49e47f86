#include "bem/operator/cluster_tree.hpp"

#include <algorithm>
#include <numeric>

#include "meshes/box_tree.hpp"

namespace kerf::bem {

ClusterTree::ClusterTree(std::span<const Item> items, int leaf_weight) : order_(items.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  std::ranges::stable_sort(order_, {}, [&](int i) { return items[i].region; });
  for (int k = 0; k < count_of(order_); ++k) {
    const int region = items[order_[k]].region;
    if (clusters_.empty() || clusters_.back().region != region)
      clusters_.push_back({{}, region, k});
    clusters_.back().last = k + 1;
  }
  while (first_of_level_.back() < count_of(clusters_)) {
    const int first = first_of_level_.back();
    first_of_level_.push_back(count_of(clusters_));
    for (int c = first; c < first_of_level_.back(); ++c) settle(c, items, leaf_weight);
  }
}

int ClusterTree::root_of(int region) const {
  const auto roots = std::span(clusters_).first(n_levels() > 0 ? first_of_level_[1] : 0);
  const auto found = std::ranges::lower_bound(roots, region, {}, &Cluster::region);
  return found != roots.end() && found->region == region ? static_cast<int>(found - roots.begin())
                                                         : -1;
}

void ClusterTree::settle(int index, std::span<const Item> items, int leaf_weight) {
  Cluster& cluster = clusters_[index];
  const auto own = std::span(order_).subspan(cluster.first, cluster.last - cluster.first);
  const Place origin = items[own[0]].disc.center;
  const auto offset = [&](int i) { return items[i].disc.center - origin; };
  meshes::Box centers{0, 0};
  meshes::Box whole{0, 0};
  long weight = 0;
  for (const int i : own) {
    centers = united(centers, {offset(i), offset(i)});
    whole = united(whole, meshes::box_around(offset(i), items[i].disc.radius));
    weight += items[i].weight;
  }
  // A lone point still needs a radius to scale its series by.
  cluster.disc = {origin + (whole.low + whole.high) / 2.0, 1e-60};
  for (const int i : own) {
    const Disc& disc = items[i].disc;
    cluster.disc.radius =
        std::max(cluster.disc.radius, modulus(disc.center - cluster.disc.center) + disc.radius);
  }
  if (own.size() == 1 || weight <= leaf_weight) return;

  const Complex extent = centers.high - centers.low;
  const Complex across = axis(extent.real() >= extent.imag() ? 0 : 1);
  const double middle = dot(centers.low + centers.high, across) / 2;
  const auto upper =
      std::ranges::partition(own, [&](int i) { return dot(offset(i), across) < middle; });
  const bool is_split = !upper.empty() && upper.size() < own.size();
  const int cut = cluster.last - (is_split ? count_of(upper) : count_of(own) / 2);
  cluster.child = count_of(clusters_);
  const Cluster parent = cluster;
  clusters_.push_back({{}, parent.region, parent.first, cut, index});
  clusters_.push_back({{}, parent.region, cut, parent.last, index});
}

}  // namespace kerf::bem
