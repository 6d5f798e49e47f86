#include "bem/operator/cluster_tree.hpp"

#include <algorithm>
#include <numeric>

#include "meshes/box_tree.hpp"

namespace kerf::bem {

namespace {

/// A whole is kept in one piece in a cluster that is this much larger. One with two wholes of the
/// same size always is.
constexpr double least_ratio_to_whole = 1.5;

/// Calls visit(centre, radius) for discs that stand for an item, with centres taken from `origin`.
template <class Visit>
void for_discs(const Item& item, const Shape* shape, const Place& origin, const Visit& visit) {
  const Complex center = item.disc.center - origin;
  if (shape == nullptr) return visit(center, item.disc.radius);
  for (const Complex point : shape->points) visit(center + point, 0.0);
}

}  // namespace

Disc disc_around(std::span<const int> own, std::span<const Item> items,
                 std::span<const Shape> shapes) {
  const auto for_all = [&](const Place& origin, const auto& visit) {
    for (const int i : own)
      for_discs(items[i], shapes.empty() || own.size() == 1 ? nullptr : &shapes[i], origin, visit);
  };
  const Place origin = items[own[0]].disc.center;
  meshes::Box box{0, 0};
  for_all(origin, [&](Complex center, double radius) {
    box = united(box, meshes::box_around(center, radius));
  });
  // A lone point still needs a radius to scale its series by.
  Disc disc{origin + (box.low + box.high) / 2.0, 1e-60};
  for_all(disc.center, [&](Complex center, double radius) {
    disc.radius = std::max(disc.radius, modulus(center) + radius);
  });
  return disc;
}

ClusterTree::ClusterTree(std::span<const Item> items, int leaf_weight,
                         std::span<const Shape> shapes)
    : order_(items.size()) {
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
    for (int c = first; c < first_of_level_.back(); ++c) settle(c, items, leaf_weight, shapes);
  }
}

int ClusterTree::root_of(int region) const {
  const auto roots = std::span(clusters_).first(n_levels() > 0 ? first_of_level_[1] : 0);
  const auto found = std::ranges::lower_bound(roots, region, {}, &Cluster::region);
  return found != roots.end() && found->region == region ? static_cast<int>(found - roots.begin())
                                                         : -1;
}

void ClusterTree::settle(int index, std::span<const Item> items, int leaf_weight,
                         std::span<const Shape> shapes) {
  Cluster& cluster = clusters_[index];
  const auto own = std::span(order_).subspan(cluster.first, cluster.last - cluster.first);
  cluster.disc = disc_around(own, items, shapes);
  long weight = 0;
  for (const int i : own) weight += items[i].weight;
  if (own.size() == 1 || weight <= leaf_weight) return;

  const auto offset = [&](int i) {
    const bool is_kept_whole =
        !shapes.empty() && least_ratio_to_whole * shapes[i].whole.radius < cluster.disc.radius;
    return (is_kept_whole ? shapes[i].whole : items[i].disc).center - cluster.disc.center;
  };
  meshes::Box centers = meshes::box_around(offset(own[0]));
  for (const int i : own) centers = united(centers, {offset(i), offset(i)});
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
