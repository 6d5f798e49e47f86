#include "meshes/topology/element_ends.hpp"

#include <algorithm>

#include "meshes/curves/noise.hpp"

namespace kerf::meshes {
namespace {

/// A difference gives the mean of a derivative between two elements, and the error depends on its
/// value within one. A function that is linear there and keeps its sign is at most twice its mean.
constexpr double peak_over_mean = 2;

/// How much larger than the joints on either side explain a step in curvature must be, to be a
/// true jump. A curve whose derivatives grow tenfold within one element is not resolved anyway.
constexpr double jump_contrast = 10;

class Judge {
 public:
  explicit Judge(const Graph& graph) : graph_(graph), ends_(2 * graph.pieces.size()) {
    fit_ends();
    for (const std::vector<int>& around : graph.ends_by_vertex()) {
      pair_up(around);
    }
  }

  /// Every joint starts as smooth. One that proves a corner no longer counts in the bounds of its
  /// neighbours, which may then prove corners too.
  std::vector<ElementEnd> judge() && {
    do {
      find_links();
      for (const int end : element_ends_) {
        ends_[end].error = ends_[end].noise + fit_error(end);
      }
    } while (part_at_corners());
    return std::move(ends_);
  }

 private:
  [[nodiscard]] bool is_element(int end) const { return !graph_.piece_of(end).nodes.empty(); }

  void fit_ends() {
    std::vector<Complex> all_nodes;
    for (const Piece& piece : graph_.pieces) {
      all_nodes.insert(all_nodes.end(), piece.nodes.begin(), piece.nodes.end());
    }
    const Noise noise(all_nodes);
    for (int end = 0; end < 2 * graph_.n_pieces(); ++end) {
      if (is_element(end)) {
        const Piece& piece = graph_.piece_of(end);
        ElementEnd& own = ends_[end];
        own.fit = fit_nodes(offsets_from_end(piece.nodes, end % 2));
        own.polynomial_error = std::abs(angle_between(own.fit.tangent, graph_.away_from(end)));
        own.noise = own.fit.sensitivity * noise.on_curve(piece.size);
        element_ends_.push_back(end);
      }
    }
  }

  /// Gives each element the straightest way on. A crack continues only a crack.
  void pair_up(const std::vector<int>& around) {
    for (const int end : around) {
      double least = HUGE_VAL;
      for (const int other : around) {
        if (is_element(end) && other != end &&
            graph_.piece_of(other).is_crack == graph_.piece_of(end).is_crack &&
            std::abs(graph_.turn(end, other)) < least) {
          least = std::abs(graph_.turn(end, other));
          ends_[end].partner = other;
        }
      }
    }
    for (const int end : around) {
      const int other = ends_[end].partner;
      if (other != no_partner && is_element(other) && ends_[other].partner != end) {
        ends_[end].partner = no_partner;
      }
    }
  }

  [[nodiscard]] bool has_like_partner(int end) const {
    const int other = ends_[end].partner;
    return other != no_partner &&
           graph_.piece_of(other).nodes.size() == graph_.piece_of(end).nodes.size();
  }

  /// The size of the divided difference of order p, from the two of order p - 1 at a joint.
  [[nodiscard]] long double next_difference(int end) const {
    const NodeFit& ahead = ends_[end].fit;
    const NodeFit& behind = ends_[ends_[end].partner].fit;
    const int p = graph_.piece_of(end).order;
    return std::abs(ahead.top + (p % 2 == 0 ? behind.top : -behind.top)) /
           (p * (ahead.mean_distance + behind.mean_distance));
  }

  /// The turn between the fits at a joint.
  [[nodiscard]] double mismatch(int end) const {
    return std::abs(angle_between(ends_[end].fit.tangent, -ends_[ends_[end].partner].fit.tangent));
  }

  [[nodiscard]] double curvature_step(int end) const {
    return std::abs(ends_[end].fit.curvature + ends_[ends_[end].partner].fit.curvature);
  }

  /// The divided difference that would explain all that is seen at a joint, or 0 if it is no joint
  /// of like elements.
  [[nodiscard]] long double roughness(int end) const {
    if (!has_like_partner(end)) {
      return 0;
    }
    const long double products = ends_[end].fit.product + ends_[ends_[end].partner].fit.product;
    return std::max(next_difference(end), mismatch(end) / products);
  }

  [[nodiscard]] bool curvature_jumps(int end) const {
    const int other = ends_[end].partner;
    const auto exceeds = [&](long double difference) {
      long double expected = 0;
      for (const ElementEnd* side : {&ends_[end], &ends_[other]}) {
        expected += (difference * side->fit.product + side->noise) * side->fit.curvature_per_angle;
      }
      return curvature_step(end) > jump_contrast * expected;
    };
    const long double before = roughness(other_end(other));
    const long double after = roughness(other_end(end));
    const double noise = ends_[end].noise + ends_[other].noise;
    // Fits that agree to their noise are exact arcs, even if one is a single element.
    if (mismatch(end) <= noise) {
      return exceeds(std::min(before, after));
    }
    if (!has_like_partner(other_end(other)) || !has_like_partner(other_end(end))) {
      return false;
    }
    // A jump within an element also stands out. It shows as a mismatch that neither side explains,
    // and cannot be the cause if both sides are circles.
    const long double explained = next_difference(other_end(other)) * ends_[other].fit.product +
                                  next_difference(other_end(end)) * ends_[end].fit.product;
    return exceeds(std::max(before, after)) &&
           (explained <= noise || mismatch(end) <= peak_over_mean * explained);
  }

  void find_links() {
    for (const int end : element_ends_) {
      ends_[end].is_linked = has_like_partner(end) && !curvature_jumps(end);
    }
  }

  /// From the links at this end, at the element's other end, and beyond the next element: one
  /// alone may lie where the derivative changes sign.
  [[nodiscard]] double fit_error(int end) const {
    const int far = other_end(end);
    const NodeFit& fit = ends_[end].fit;
    long double difference = 0;
    for (const int joint : {end, far, ends_[far].is_linked ? other_end(ends_[far].partner) : far}) {
      if (ends_[joint].is_linked) {
        difference = std::max(difference, next_difference(joint));
      }
    }
    // At the end of a line the difference is carried twice as far as to an element's middle.
    const auto next_term =
        static_cast<double>((ends_[end].is_linked ? 1 : 2) * difference * fit.product);
    // On a spline the terms stop falling after the few derivatives that it has.
    const double last_term = graph_.piece_of(end).order > 2 ? fit.last_term : 0;
    const double seen = peak_over_mean * std::max(next_term, last_term);
    return has_like_partner(end) ? std::max(seen, unseen_error(end, seen)) : seen;
  }

  /// What happens past the last inner node shows mainly in the curvature of the next element.
  [[nodiscard]] double unseen_error(int end, double seen) const {
    const NodeFit& fit = ends_[end].fit;
    const double step = curvature_step(end);
    if (graph_.piece_of(end).order == 2) {
      return ends_[end].is_linked ? step / fit.curvature_per_angle : 0;
    }
    // A step k at x from the end turns the tangent by k x. It also moves the end by k x^2 / 2,
    // which an element with a node to spare sees, unless it is lost in noise.
    const double shift = (seen + ends_[end].noise) * fit.mean_distance;
    return std::min(peak_over_mean * step / fit.curvature_per_angle, std::sqrt(2 * step * shift));
  }

  /// Returns whether it found any.
  bool part_at_corners() {
    const auto bound = [&](int end) { return ends_[end].polynomial_error + ends_[end].error; };
    bool has_found = false;
    for (const int end : element_ends_) {
      const int other = ends_[end].partner;
      if (other != no_partner && std::abs(graph_.turn(end, other)) > bound(end) + bound(other)) {
        ends_[end].partner = no_partner;
        ends_[other].partner = no_partner;
        has_found = true;
      }
    }
    return has_found;
  }

  const Graph& graph_;
  std::vector<ElementEnd> ends_;
  std::vector<int> element_ends_;
};

}  // namespace

std::vector<ElementEnd> find_element_ends(const Graph& graph) {
  return Judge(graph).judge();
}

}  // namespace kerf::meshes
