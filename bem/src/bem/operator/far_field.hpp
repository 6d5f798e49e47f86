#pragma once

#include <span>
#include <vector>

#include "bem/operator/cluster_tree.hpp"
#include "bem/operator/panel_integrator.hpp"

namespace kerf::bem {

/// Consecutive elements as items.
struct ElementItems {
  /// The index of the element that is item 0. The others follow.
  int first = 0;
  std::vector<Item> items;
  std::vector<Shape> shapes;
};

ElementItems element_items(const Discretisation& mesh, int first, int last);

/// Gauss nodes on a panel, for the series about a disc. Their strengths are left to the user.
struct LayerSamples {
  std::vector<LayerPoint> points;
  std::vector<double> weights;
  /// Takes the panel's density to them, or is null if they are its own nodes.
  const double* refinement = nullptr;
};

LayerSamples sample_layer(const Source& source, int size, const Disc& disc);

/// A draft of the far field has some five digits, from much shorter series.
enum class Detail { full, draft };

/// The fast multipole method: the field at targets of the elements that are far from them.
///
/// A source is an element as a whole. Each leaf of targets thus has a list of near elements, which
/// the caller integrates with the PanelIntegrator, and nothing is added only to be subtracted.
class FarField {
 public:
  /// `accuracy` is that of the panel integrals.
  FarField(const Discretisation& mesh, const ElementItems& sources, ClusterTree targets,
           double accuracy);

  [[nodiscard]] const ClusterTree& targets() const { return targets_; }
  [[nodiscard]] const std::vector<int>& leaves() const { return leaves_; }
  /// The elements that evaluate() leaves out for a leaf of targets.
  [[nodiscard]] std::span<const int> near(int leaf) const {
    return std::span(near_).subspan(first_near_[leaf], first_near_[leaf + 1] - first_near_[leaf]);
  }

  /// Takes w and t at every node.
  void spread(std::span<const Complex> values, std::span<const Complex> loads,
              Detail detail = Detail::full);

  /// The far part of the field that was last spread, at targets in a leaf.
  void evaluate(int leaf, Quantity quantity, std::span<const Target> targets,
                std::span<Complex> out) const;

  /// Leaves of elements hold this many nodes. More would swell the near lists.
  static constexpr int leaf_weight = 12;

 private:
  /// All that depends on the accuracy.
  struct Plan {
    int n_terms = min_series_size;
    /// By link: the terms that it needs on either side.
    std::vector<SeriesSizes> sizes;
    /// By element.
    std::vector<LayerSamples> samples;
  };

  void pair_up();
  [[nodiscard]] Plan plan_for(Detail detail) const;
  void gather(int cluster, std::span<const Complex> values, std::span<const Complex> loads);
  void add_element(Series outer, int element, Layer layer, std::span<const Complex> density);
  void scatter(int cluster);
  [[nodiscard]] const Multipole& multipole_in(int region) const {
    return structure_->regions[region].physics->multipole();
  }
  [[nodiscard]] const Plan& plan() const { return *plans_[static_cast<int>(detail_)]; }
  [[nodiscard]] std::size_t start_of(int cluster) const {
    return static_cast<std::size_t>(cluster) * plan().n_terms;
  }
  [[nodiscard]] ConstSeries outer(int cluster, int size) const {
    return {&sources_[cluster].disc, std::span(outer_).subspan(start_of(cluster), size)};
  }
  [[nodiscard]] ConstSeries inner(int cluster) const {
    return {&targets_[cluster].disc, std::span(inner_).subspan(start_of(cluster), plan().n_terms)};
  }

  const Structure* structure_;
  const Discretisation* mesh_;
  int first_element_;
  ClusterTree sources_;
  ClusterTree targets_;
  std::vector<int> leaves_;
  double accuracy_;

  /// By cluster of targets: the far clusters of sources, and the near elements.
  std::vector<int> links_;
  std::vector<std::size_t> first_link_{0};
  std::vector<int> near_;
  std::vector<std::size_t> first_near_{0};
  /// Whether a cluster of targets, or one above it, has a link.
  std::vector<bool> is_reached_;

  /// By detail, each made on first use.
  std::array<std::optional<Plan>, 2> plans_;
  /// That of the field that was last spread.
  Detail detail_ = Detail::full;
  std::vector<Coefficient> outer_;
  std::vector<Coefficient> inner_;
};

}  // namespace kerf::bem
