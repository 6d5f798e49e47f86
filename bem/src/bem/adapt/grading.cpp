#include "bem/adapt/grading.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "bem/adapt/corner_panels.hpp"
#include "bem/adapt/first_partition.hpp"

namespace kerf::bem {
namespace {

/// The orders of the panels that are added to even out the depths at a vertex.
constexpr int least_graded_order = 4;
constexpr int most_inner_order = 6;

/// Predicts the indicators of the parts of a panel next to a singular vertex, as the logarithm of
/// their excess over the goal. The constants were fitted to corners with exponents from 2/3 to 3.
class GradingModel {
 public:
  GradingModel(const Span& span, Singularity singularity, double excess)
      : exponent_(singularity.exponent),
        per_level_(singularity.rate * std::log(1 / grading)),
        amplitude_(std::log(singularity.caution * excess) +
                   (2 * exponent_ + 1) * std::log(span.order)) {
    if (singularity.is_thin)
      fewest_levels_ = static_cast<int>(std::ceil(std::log(excess) / per_level_));
  }

  /// The order that the panel at the vertex needs after so many cuts.
  [[nodiscard]] double last_order(int n_levels) const {
    return std::exp((amplitude_ - n_levels * per_level_) / (2 * exponent_ + 1));
  }

  /// The order that the part outside a cut needs. Its coefficients fall as 3^-n n^-(exponent+1/2).
  [[nodiscard]] int order(int level) const {
    const double share = std::max(0.1, 0.6 / std::max(1.0, exponent_ * exponent_));
    const double size = amplitude_ - level * per_level_ + std::log(share);
    int order = 4;
    while (order < 2 * max_order &&
           size > order * std::log(3) + (exponent_ + 0.5) * std::log(order)) {
      ++order;
    }
    return order;
  }

  /// The number of cuts that takes the fewest nodes.
  [[nodiscard]] int n_levels() const {
    if (fewest_levels_) return std::clamp(*fewest_levels_, 1, 40);
    const double highest = exponent_ > 1.5 ? 10 : exponent_ > 0.9 ? 6 : 4;
    int n = 1;
    while (n < 40 && (last_order(n) > highest ||
                      last_order(n) > order(n) + std::max(4.0, last_order(n + 1)))) {
      ++n;
    }
    return n;
  }

 private:
  double exponent_;
  double per_level_;
  double amplitude_;
  std::optional<int> fewest_levels_;
};

/// The panels at one end of a curve, by their distance from the vertex there.
class Ladder {
 public:
  Ladder(const Structure& structure, Partition& partition, int curve, int end)
      : spans_(&partition[curve]),
        end_(end),
        speed_(modulus(structure.curves[curve].path.derivative(Mark::at_end(end)))) {}

  /// The length of the panel at the vertex.
  [[nodiscard]] double depth() const { return speed_ * rung(0).width(); }

  /// That of the panel at this distance, or 0 beyond the curve's other end.
  [[nodiscard]] int order_at(double distance) const {
    for (int k = 0; k < count_of(*spans_); ++k) {
      distance -= speed_ * rung(k).width();
      if (distance <= 0) return rung(k).order;
    }
    return 0;
  }

  /// Grades this arm as deeply as another, and with its orders. There is room to spare, so that
  /// arms with as many levels are left alone if their lengths differ.
  void follow(const Ladder& other) {
    while (depth() * grading > 2 * other.depth() && rung(0).width() > narrowest_span) {
      Span& outer = rung(0);
      const int order = std::clamp(outer.order, least_graded_order, most_inner_order);
      outer.order = std::max(outer.order, other.order_at(std::sqrt(grading) * depth()));
      add_level(*spans_, end_, order);
    }
  }

 private:
  [[nodiscard]] Span& rung(int k) const {
    return (*spans_)[end_ == 0 ? k : count_of(*spans_) - 1 - k];
  }

  std::vector<Span>* spans_;
  int end_;
  double speed_;
};

}  // namespace

int clamped_order(double order) {
  return static_cast<int>(std::clamp(std::ceil(order), 1.0 * min_order, 1.0 * max_order));
}

void add_level(std::vector<Span>& spans, int end, int order) {
  Span& outer = end == 0 ? spans.front() : spans.back();
  const Mark cut{end, grading * outer.width()};
  const Span inner = end == 0 ? Span{outer.from, cut, order} : Span{cut, outer.to, order};
  (end == 0 ? outer.from : outer.to) = cut;
  spans.insert(end == 0 ? spans.begin() : spans.end(), inner);
}

std::vector<Span> graded(const Span& span, int end, Singularity singularity, double excess,
                         int outer_order) {
  const GradingModel structure(span, singularity, excess);
  const int n_levels = structure.n_levels();
  std::vector<Span> spans;
  Mark outer = end == 0 ? span.to : span.from;
  double distance = span.width();
  for (int level = 0; level < n_levels && distance > narrowest_span; ++level) {
    const int order = std::max(structure.order(level), outer_order / (level + 1));
    // A level that needs more than the highest order is cut in two, each with a Bernstein radius of
    // 3 + sqrt(8).
    const int n_parts = order > max_order ? 2 : 1;
    const int own =
        n_parts == 1 ? order : clamped_order(order * std::log(3) / std::log(3 + std::sqrt(8)));
    for (int part = 0; part < n_parts; ++part) {
      distance *= n_parts == 1 ? grading : std::sqrt(grading);
      const Mark inner{end, distance};
      spans.push_back(end == 0 ? Span{inner, outer, own} : Span{outer, inner, own});
      outer = inner;
    }
  }
  const int last_order = std::clamp(clamped_order(structure.last_order(n_levels)),
                                    singularity.exponent > 1.5 ? 6 : 4, 10);
  const Mark vertex = Mark::at_end(end);
  spans.push_back(end == 0 ? Span{vertex, outer, last_order} : Span{outer, vertex, last_order});
  if (end == 0) std::ranges::reverse(spans);
  return spans;
}

int outermost_order(const Span& span, Singularity singularity, double excess) {
  return clamped_order(GradingModel(span, singularity, excess).order(0));
}

void even_out_depths(const Findings& findings, Partition& partition) {
  const Structure& structure = *findings.mesh->structure;
  std::vector<std::optional<Ladder>> deepest(structure.vertices.size());
  for (int c = 0; c < count_of(partition); ++c) {
    for (const int end : {0, 1}) {
      const int v = structure.curves[c].vertices[end];
      const Ladder ladder(structure, partition, c, end);
      if (partition[c].size() > 1 && findings.singularities[v].exponent < singular_exponent &&
          (!deepest[v] || ladder.depth() < deepest[v]->depth()))
        deepest[v] = ladder;
    }
  }
  for (int c = 0; c < count_of(partition); ++c) {
    for (const int end : {0, 1}) {
      if (const std::optional<Ladder>& model = deepest[structure.curves[c].vertices[end]])
        Ladder(structure, partition, c, end).follow(*model);
    }
  }
}

}  // namespace kerf::bem
