#include "bem/operator/far_field.hpp"

#include <algorithm>
#include <kerf/quadrature/handover.hpp>
#include <map>

#include "bem/base/parallel.hpp"

namespace kerf::bem {
namespace {

/// The bound on a series' remainder is met only by a lone source and target on the two rims.
constexpr double slack_of_bound = 30;
/// Of a draft's series, and of its Gauss rules. Those are rated for the closest target and a rough
/// density, which carry little of the field.
constexpr double draft_accuracy = 3e-6;
constexpr double draft_sampling = 2e-3;

/// The least Bernstein radius about a panel of any target that a series of its leaf, or of a
/// cluster above, can reach. Such a target is two radii from the cluster's centre.
double least_radius(const Panel& panel, const ClusterTree& tree, int leaf) {
  const auto on_axis = [](double distance) {
    return distance + std::sqrt(std::max(0.0, distance * distance - 1));
  };
  double least = on_axis(2);
  for (int c = leaf; c >= 0; c = tree[c].parent) {
    const Disc& disc = tree[c].disc;
    const double from_panel = disc.radius / panel.radius();
    if (from_panel >= 2) break;
    const double from_middle =
        2 * from_panel - modulus(panel.place(0) - disc.center) / panel.radius();
    least = std::min(least, std::max(on_axis(from_middle), from_panel + std::hypot(from_panel, 1)));
  }
  return least;
}

/// Gauss nodes that integrate a panel's density for targets at this Bernstein radius.
int sample_size(const Panel& panel, double nearest, double accuracy) {
  const double radius = 1 / (1 / nearest + panel.bend());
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
  ElementItems result{first, {}, {}};
  std::map<int, std::vector<int>> wholes;
  for (int e = first; e < last; ++e) {
    const Panel& panel = mesh.panel_of(e);
    const Complex middle = panel.offset(0);
    result.items.push_back(
        {{panel.end(0) + middle, panel.radius()}, mesh.face_of(e).region, panel.order()});
    auto& points = result.shapes.emplace_back().points;
    for (int k = 0; k < count_of(points); ++k)
      points[k] = panel.offset(2.0 * k / (count_of(points) - 1) - 1) - middle;
    wholes[mesh.structure->curve_of(mesh.elements[e].face).component].push_back(e - first);
  }
  for (const auto& [component, own] : wholes) {
    const Disc whole = disc_around(own, result.items, result.shapes);
    for (const int item : own) result.shapes[item].whole = whole;
  }
  return result;
}

LayerSamples sample_layer(const Source& source, int size, const Disc& disc) {
  const Panel& panel = *source.panel;
  const Basis& basis = Basis::get(panel.basis().ends(), size);
  NodeShapes shapes;
  panel.sample(basis, shapes);
  const Complex start = panel.end(0) - disc.center;
  LayerSamples samples{std::vector<LayerPoint>(basis.size()), std::vector<double>(basis.size())};
  for (int j = 0; j < basis.size(); ++j) {
    const Complex derivative{shapes.dx[j], shapes.dy[j]};
    samples.points[j] = {(start + Complex(shapes.x[j], shapes.y[j])) / disc.radius,
                         source.sign * normal_of(unit(derivative)), 0};
    samples.weights[j] = basis.gauss_weight(j) * modulus(derivative);
  }
  if (basis.size() != panel.order())
    samples.refinement = panel.basis().refinement(basis.size()).data();
  return samples;
}

FarField::FarField(const Discretisation& mesh, const ElementItems& sources, ClusterTree targets,
                   double accuracy)
    : structure_(mesh.structure.get()),
      mesh_(&mesh),
      first_element_(sources.first),
      sources_(sources.items, leaf_weight, sources.shapes),
      targets_(std::move(targets)),
      accuracy_(accuracy) {
  pair_up();
}

void FarField::pair_up() {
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
      if (multipole_in(target.region).sizes(source.disc, target.disc, accuracy_)) {
        links_.push_back(s);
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

FarField::Plan FarField::plan_for(Detail detail) const {
  const bool is_draft = detail == Detail::draft;
  const double accuracy = std::max(accuracy_, is_draft ? draft_accuracy : 0);
  const double sampling = std::max(accuracy_, is_draft ? draft_sampling : 0);
  Plan plan;
  plan.sizes.reserve(links_.size());
  for (int t = 0; t < count_of(targets_.clusters()); ++t) {
    const Cluster& target = targets_[t];
    for (std::size_t k = first_link_[t]; k < first_link_[t + 1]; ++k) {
      const SeriesSizes sizes =
          *multipole_in(target.region)
               .sizes(sources_[links_[k]].disc, target.disc, slack_of_bound * accuracy);
      plan.sizes.push_back(sizes);
      plan.n_terms = std::max<int>({plan.n_terms, sizes.outer, sizes.inner});
    }
  }
  plan.samples.resize(sources_.n_items());
  parallel_chunks(count_of(sources_.clusters()), 64, [&](int c) {
    if (!sources_[c].is_leaf()) return;
    for (const int item : sources_.items_of(c)) {
      const Source source = source_of(*mesh_, first_element_ + item);
      const double nearest = least_radius(*source.panel, sources_, c);
      plan.samples[item] =
          sample_layer(source, sample_size(*source.panel, nearest, sampling), sources_[c].disc);
    }
  });
  return plan;
}

void FarField::add_element(Series outer, int element, Layer layer,
                           std::span<const Complex> density) {
  const int face = mesh_->elements[element].face;
  density = density.subspan(mesh_->elements[element].first_node, mesh_->panel_of(element).order());
  if (!structure_->faces[face].carries(layer) ||
      std::ranges::all_of(density, [](Complex value) { return value == 0.0; })) {
    return;
  }
  auto& [points, weights, refinement] =
      plans_[static_cast<int>(detail_)]->samples[element - first_element_];
  const int n = count_of(points);
  for (int i = 0; i < n; ++i) {
    Complex strength = refinement == nullptr ? density[i] : 0;
    for (int j = 0; refinement != nullptr && j < count_of(density); ++j)
      strength += refinement[j * n + i] * density[j];
    points[i].strength = weights[i] * strength;
  }
  structure_->physics_of(face).multipole().add_sources(outer, layer, points);
}

void FarField::gather(int c, std::span<const Complex> values, std::span<const Complex> loads) {
  const Cluster& cluster = sources_[c];
  const Series own{&cluster.disc, std::span(outer_).subspan(start_of(c), plan().n_terms)};
  std::ranges::fill(own.terms, Coefficient{});
  if (!cluster.is_leaf()) {
    for (const int child : {cluster.child, cluster.child + 1})
      multipole_in(cluster.region).add_outer(own, outer(child, plan().n_terms));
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
  const Series own{&cluster.disc, std::span(inner_).subspan(start_of(c), plan().n_terms)};
  std::ranges::fill(own.terms, Coefficient{});
  const Multipole& multipole = multipole_in(cluster.region);
  if (cluster.parent >= 0 && is_reached_[cluster.parent])
    multipole.add_inner(own, inner(cluster.parent));
  for (std::size_t k = first_link_[c]; k < first_link_[c + 1]; ++k) {
    const SeriesSizes sizes = plan().sizes[k];
    multipole.add_across({own.disc, own.terms.first(sizes.inner)}, outer(links_[k], sizes.outer),
                         structure_->regions[cluster.region].size);
  }
}

void FarField::spread(std::span<const Complex> values, std::span<const Complex> loads,
                      Detail detail) {
  if (links_.empty()) return;
  detail_ = detail;
  if (std::optional<Plan>& wanted = plans_[static_cast<int>(detail)]; !wanted)
    wanted = plan_for(detail);
  outer_.resize(std::max(outer_.size(), start_of(count_of(sources_.clusters()))));
  inner_.resize(std::max(inner_.size(), start_of(count_of(targets_.clusters()))));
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
