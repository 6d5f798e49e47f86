#include "bem/operator/far_field.hpp"

#include <algorithm>
#include <kerf/quadrature/handover.hpp>

#include "bem/base/parallel.hpp"

namespace kerf::bem {
namespace {

/// The bound on a series' remainder is met only by a lone source and target on the two rims.
constexpr double slack_of_bound = 30;

/// Gauss nodes that integrate a panel's density for targets two radii from its centre.
int sample_size(const Panel& panel, double accuracy) {
  const double radius = 1 / (1 / 3.7 + panel.bend());
  const int n = panel.order();
  if (quadrature::plain_radius(n, n / 3, accuracy) <= radius) return n;
  const int size = std::max(n, quadrature::gauss_size(radius, n - 1, accuracy));
  return std::min(max_rule_size, (size + 3) / 4 * 4);
}

template <class Work>
void for_level(const ClusterTree& tree, int level, const Work& work) {
  const int first = tree.first_of_level(level);
  parallel_chunks(tree.first_of_level(level + 1) - first, 16, [&](int i) { work(first + i); });
}

}  // namespace

ElementItems element_items(const Discretisation& mesh, int first, int last) {
  ElementItems result{first, {}};
  for (int e = first; e < last; ++e) {
    const Panel& panel = mesh.panel_of(e);
    result.items.push_back(
        {{panel.place(0), panel.radius()}, mesh.face_of(e).region, panel.order()});
  }
  return result;
}

FarField::FarField(const Discretisation& mesh, const ElementItems& sources, ClusterTree targets,
                   double accuracy)
    : structure_(mesh.structure.get()),
      mesh_(&mesh),
      first_element_(sources.first),
      sources_(sources.items, leaf_weight),
      targets_(std::move(targets)),
      samples_(sources.items.size()) {
  pair_up(slack_of_bound * accuracy);
  sample_elements(accuracy);
  outer_.resize(start_of(count_of(sources_.clusters())));
  inner_.resize(start_of(count_of(targets_.clusters())));
}

void FarField::pair_up(double accuracy) {
  // The clusters of sources that each cluster of targets leaves to its children.
  std::vector<std::vector<int>> deferred(targets_.clusters().size());
  std::vector<int> pending;
  for (int t = 0; t < count_of(deferred); ++t) {
    const Cluster& target = targets_[t];
    if (target.parent >= 0) {
      pending = deferred[target.parent];
      if (t > targets_[target.parent].child) deferred[target.parent] = std::vector<int>();
    } else if (const int root = sources_.root_of(target.region); root >= 0) {
      pending = {root};
    }
    while (!pending.empty()) {
      const int s = pending.back();
      pending.pop_back();
      const Cluster& source = sources_[s];
      if (const auto sizes =
              multipole_in(target.region).sizes(source.disc, target.disc, accuracy)) {
        links_.push_back({s, *sizes});
        n_terms_ = std::max<int>({n_terms_, sizes->outer, sizes->inner});
      } else if (!source.is_leaf() &&
                 (target.is_leaf() || source.disc.radius >= target.disc.radius)) {
        pending.insert(pending.end(), {source.child, source.child + 1});
      } else if (!target.is_leaf()) {
        deferred[t].push_back(s);
      } else {
        for (const int item : sources_.items_of(s)) near_.push_back(first_element_ + item);
      }
    }
    is_reached_.push_back(links_.size() > first_link_.back() ||
                          (target.parent >= 0 && is_reached_[target.parent]));
    first_link_.push_back(links_.size());
    first_near_.push_back(near_.size());
    if (target.is_leaf()) leaves_.push_back(t);
  }
}

void FarField::sample_elements(double accuracy) {
  parallel_chunks(count_of(sources_.clusters()), 64, [&](int c) {
    if (!sources_[c].is_leaf()) return;
    const Disc& disc = sources_[c].disc;
    for (const int item : sources_.items_of(c)) {
      const Source source = source_of(*mesh_, first_element_ + item);
      const Panel& panel = *source.panel;
      const Basis& basis = Basis::get(panel.basis().ends(), sample_size(panel, accuracy));
      samples_[item].reserve(basis.size());
      for (int j = 0; j < basis.size(); ++j) {
        const Complex derivative = panel.derivative(basis.node(j));
        samples_[item].push_back({(panel.place(basis.node(j)) - disc.center) / disc.radius,
                                  source.sign * normal_of(unit(derivative)),
                                  basis.gauss_weight(j) * modulus(derivative)});
      }
    }
  });
}

void FarField::add_element(Series outer, int element, Layer layer,
                           std::span<const Complex> density) const {
  const int face = mesh_->elements[element].face;
  const Basis& own = mesh_->panel_of(element).basis();
  density = density.subspan(mesh_->elements[element].first_node, own.size());
  if (!structure_->faces[face].carries(layer) ||
      std::ranges::count(density, Complex()) == std::ssize(density)) {
    return;
  }
  const std::vector<LayerPoint>& samples = samples_[element - first_element_];
  const Multipole& multipole = structure_->physics_of(face).multipole();
  const int n = count_of(samples);
  const double* matrix = n == own.size() ? nullptr : own.refinement(n).data();
  std::vector<LayerPoint> points = samples;
  for (int i = 0; i < n; ++i) {
    Complex strength = matrix == nullptr ? density[i] : 0;
    for (int j = 0; matrix != nullptr && j < own.size(); ++j)
      strength += matrix[j * n + i] * density[j];
    points[i].strength = samples[i].strength.real() * strength;
  }
  multipole.add_sources(outer, layer, points);
}

void FarField::gather(int c, std::span<const Complex> values, std::span<const Complex> loads) {
  const Cluster& cluster = sources_[c];
  const Series own{&cluster.disc, std::span(outer_).subspan(start_of(c), n_terms_)};
  std::ranges::fill(own.terms, Coefficient{});
  if (!cluster.is_leaf()) {
    for (const int child : {cluster.child, cluster.child + 1})
      multipole_in(cluster.region).add_outer(own, outer(child, n_terms_));
    return;
  }
  for (const int item : sources_.items_of(c)) {
    add_element(own, first_element_ + item, Layer::jump, values);
    add_element(own, first_element_ + item, Layer::force, loads);
  }
}

void FarField::scatter(int c) {
  if (!is_reached_[c]) return;
  const Cluster& cluster = targets_[c];
  const Series own{&cluster.disc, std::span(inner_).subspan(start_of(c), n_terms_)};
  std::ranges::fill(own.terms, Coefficient{});
  const Multipole& multipole = multipole_in(cluster.region);
  if (cluster.parent >= 0 && is_reached_[cluster.parent])
    multipole.add_inner(own, inner(cluster.parent));
  for (std::size_t k = first_link_[c]; k < first_link_[c + 1]; ++k) {
    const Link& link = links_[k];
    multipole.add_across({own.disc, own.terms.first(link.sizes.inner)},
                         outer(link.source, link.sizes.outer),
                         structure_->regions[cluster.region].size);
  }
}

void FarField::spread(std::span<const Complex> values, std::span<const Complex> loads) {
  if (links_.empty()) return;
  for (int level = sources_.n_levels() - 1; level >= 0; --level) {
    for_level(sources_, level, [&](int c) { gather(c, values, loads); });
  }
  for (int level = 0; level < targets_.n_levels(); ++level) {
    for_level(targets_, level, [&](int c) { scatter(c); });
  }
}

void FarField::evaluate(int leaf, Quantity quantity, std::span<const Target> targets,
                        std::span<Complex> out) const {
  if (is_reached_[leaf]) {
    multipole_in(targets_[leaf].region).evaluate(inner(leaf), quantity, targets, out);
  } else {
    std::ranges::fill(out, 0);
  }
}

}  // namespace kerf::bem
