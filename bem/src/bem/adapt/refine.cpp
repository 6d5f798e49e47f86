#include "bem/adapt/refine.hpp"

#include <algorithm>

#include "bem/adapt/brackets.hpp"
#include "bem/adapt/corner_panels.hpp"
#include "bem/adapt/first_partition.hpp"
#include "bem/corners/core.hpp"

namespace kerf::bem {
namespace {

constexpr int max_order = 22;
/// More nodes do little for the gradient close to a singular vertex, which only shorter panels
/// follow.
constexpr int max_order_at_singularity = 12;
/// At a vertex with a smaller exponent, only cuts bring the error down.
constexpr double strong_exponent = 0.95;
/// The coefficients of a singular term may hide below those of the smooth part, but seldom by this
/// factor. A panel that must gain more is graded whatever they show.
constexpr double hidden_reach = 1e4;
/// A complete refinement adds this many nodes to each panel.
constexpr int enrichment = 2;
/// The orders of the panels that are added to even out the depths at a vertex.
constexpr int least_graded_order = 4;
constexpr int most_inner_order = 6;
/// Each graded panel is this much closer to its vertex, which gives it a Bernstein radius of 3.
constexpr double grading = 0.25;

int clamped_order(double order) {
  return static_cast<int>(std::clamp(std::ceil(order), 1.0 * min_order, 1.0 * max_order));
}

/// Below this width the ends of a panel could not be told apart.
bool can_split(const Span& span) {
  return span.width() > 1e-14 * std::min(span.from.distance, span.to.distance) &&
         span.width() > narrowest_span;
}

int total_order(const std::vector<Span>& spans) {
  int total = 0;
  for (const Span& span : spans) total += span.order;
  return total;
}

std::vector<Span> halves(const Span& span, int order) {
  return {{span.from, span.mark(0), order}, {span.mark(0), span.to, order}};
}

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

/// Panels that shrink towards one end, with orders that fall as their share of the error does. The
/// outermost keeps at least `outer_order`, for the smooth part of the density.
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

class PanelRefiner {
 public:
  PanelRefiner(const Span& span, const Roughness& roughness,
               std::array<std::optional<Singularity>, 2> vertices, double excess)
      : span_(span), roughness_(roughness), ends_(vertices), vertices_(vertices) {
    // A vertex is to blame if the coefficients fall slowly and add up at its end.
    for (const int end : {0, 1}) {
      if (!vertices_[end] || vertices_[end]->is_thin) continue;
      if (excess > hidden_reach && vertices_[end]->exponent < singular_exponent) continue;
      // The coefficients of r^exponent fall as n^-(2 exponent + 1).
      const double n = std::max(span.order, 8);
      const double own = std::pow((n - 3.5) / (n - 1.5), vertices_[end]->exponent + 0.5);
      // Two vertices that are alike seldom differ much in strength.
      const bool has_twin = ends_[1 - end] && ends_[1 - end]->exponent > ends_[end]->exponent - 0.3;
      if (roughness.decay < std::min(0.35, 0.6 * own) ||
          roughness.at_end[end] < (has_twin ? 0.03 : 0.3) * roughness.at_end[1 - end]) {
        vertices_[end].reset();
      }
    }
  }

  /// Panels whose indicators should be smaller by this factor.
  [[nodiscard]] std::vector<Span> reduce(double excess) const {
    const int n = span_.order;
    const double exponent = std::min(vertices_[0] ? vertices_[0]->exponent : infinity,
                                     vertices_[1] ? vertices_[1]->exponent : infinity);
    const double geometric =
        n + std::log(excess) / -std::log(std::min(roughness_.coming_decay(), 0.9));
    if (exponent == infinity) {
      if (!can_split(span_) ||
          (geometric <= max_order && (roughness_.decay < 0.7 || excess < 10))) {
        return {{span_.from, span_.to,
                 std::max(n, clamped_order(n < 6 ? std::min(geometric, 2.0 * n + 2) : geometric))}};
      }
      // Halving about doubles the distance of a singularity, in the panel's own lengths. For a
      // graded panel that takes the Bernstein radius from 3 to 3^1.35.
      constexpr double gain_of_halving = 1.35;
      const double decay = std::min(roughness_.coming_decay(), 0.8);
      const double order =
          (std::log(excess) - n * std::log(decay)) / (-gain_of_halving * std::log(decay));
      return halves(span_,
                    std::clamp(clamped_order(order), std::min(n, 6), std::min(n + 4, max_order)));
    }
    std::vector<Span> split = grade(excess);
    const double algebraic = std::max(n + 1.0, n * std::pow(excess, 1 / (2 * exponent + 1)));
    const int highest = exponent < singular_exponent ? max_order_at_singularity : max_order;
    if (algebraic <= std::min(highest, total_order(split)) && exponent > 0.9) {
      return {{span_.from, span_.to, clamped_order(algebraic)}};
    }
    return split;
  }

  /// Panels with an error some three times smaller, or better.
  [[nodiscard]] std::vector<Span> enrich(bool matters) const {
    int order = span_.order + enrichment;
    // At a weak singularity a few more nodes do what a cut would.
    for (const auto& vertex : vertices_) {
      if (!matters || !vertex || vertex->exponent < 1.5) continue;
      const int needed = static_cast<int>(span_.order * std::pow(3, 0.5 / vertex->rate)) + 1;
      if (needed <= max_order + 3 * enrichment) order = std::max(order, needed);
    }
    std::vector<Span> spans{{span_.from, span_.to, order}};
    for (const int end : {0, 1}) {
      // At a low order the smooth part of a density can hide a strong singularity.
      const bool is_strong =
          ends_[end] && (ends_[end]->exponent < strong_exponent || ends_[end]->rate < 1.1);
      const auto& vertex = is_strong ? ends_[end] : vertices_[end];
      if (!matters || !vertex) continue;
      const double lacking = std::log(3.0) - 2 * vertex->rate * std::log(1.0 * order / span_.order);
      const double n_levels = std::min(40.0, lacking / (vertex->rate * std::log(1 / grading)));
      for (int level = 0; level < n_levels; ++level) {
        Span& touching = end == 0 ? spans.front() : spans.back();
        if (touching.width() <= narrowest_span) break;
        const Mark cut{end, grading * touching.width()};
        const Span inner =
            end == 0 ? Span{touching.from, cut, order} : Span{cut, touching.to, order};
        (end == 0 ? touching.from : touching.to) = cut;
        spans.insert(end == 0 ? spans.begin() : spans.end(), inner);
      }
    }
    const bool is_slow =
        matters && span_.order >= 6 && roughness_.decay > 0.7 && !vertices_[0] && !vertices_[1];
    if ((span_.order > max_order + enrichment || is_slow) && spans.size() == 1 &&
        can_split(span_)) {
      return halves(span_, std::min(order, max_order));
    }
    for (Span& span : spans) span.order = std::min(span.order, max_order + 4 * enrichment);
    return spans;
  }

 private:
  [[nodiscard]] std::vector<Span> grade(double excess) const {
    if (!vertices_[0] || !vertices_[1]) {
      const int end = vertices_[0] ? 0 : 1;
      return graded(span_, end, vertices_[end].value_or(Singularity{}), excess, span_.order);
    }
    // The outer quarters are graded. The half between them is as far from both vertices as a graded
    // panel is from one.
    const Span middle{span_.mark(-0.5), span_.mark(0.5), min_order};
    const std::array parts{Span{span_.from, middle.from, span_.order},
                           Span{middle.to, span_.to, span_.order}};
    std::array<std::vector<Span>, 2> sides;
    // What a high order took in of the vertices is no longer the middle's to follow.
    const int smooth_order = std::min(span_.order, 3 + span_.order / 2);
    int middle_order = smooth_order;
    for (const int end : {0, 1}) {
      const Singularity vertex = vertices_[end].value_or(Singularity{});
      const double left = excess * std::pow(grading, vertex.rate);
      sides[end] =
          left > 1 ? graded(parts[end], end, vertex, left, smooth_order) : std::vector{parts[end]};
      middle_order = std::max(middle_order, GradingModel(span_, vertex, excess).order(0));
    }
    sides[0].push_back({middle.from, middle.to, middle_order});
    sides[0].insert(sides[0].end(), sides[1].begin(), sides[1].end());
    return sides[0];
  }

  Span span_;
  Roughness roughness_;
  /// The vertices that the panel touches, and those of them that its roughness points to.
  std::array<std::optional<Singularity>, 2> ends_;
  std::array<std::optional<Singularity>, 2> vertices_;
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
      if ((distance -= speed_ * rung(k).width()) <= 0) return rung(k).order;
    }
    return 0;
  }

  /// Grades this arm as deeply as another, and with its orders. There is room to spare, so that
  /// arms with as many levels are left alone if their lengths differ.
  void follow(const Ladder& other) {
    while (depth() * grading > 2 * other.depth() && rung(0).width() > narrowest_span) {
      Span& outer = rung(0);
      const Mark cut{end_, grading * outer.width()};
      const int order = std::clamp(outer.order, least_graded_order, most_inner_order);
      const Span inner = end_ == 0 ? Span{outer.from, cut, order} : Span{cut, outer.to, order};
      outer.order = std::max(outer.order, other.order_at(std::sqrt(grading) * depth()));
      (end_ == 0 ? outer.from : outer.to) = cut;
      spans_->insert(end_ == 0 ? spans_->begin() : spans_->end(), inner);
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

/// A singular term is about as large on all the arms of its vertex, even where a coarse panel hides
/// it. Below the last panel of the shallowest arm, the others would follow only the field of its
/// error.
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

}  // namespace

Partition refine(const Findings& findings, const RefinementGoal& goal) {
  const Discretisation& mesh = *findings.mesh;
  const Structure& structure = *mesh.structure;
  const std::vector<Indicator>& indicators = findings.indicators;
  const std::vector<bool> is_in_core = core_panels(mesh);
  Partition partition(structure.curves.size());
  for (int c = 0; c < count_of(structure.curves); ++c) {
    const Curve& curve = structure.curves[c];
    const Brackets brackets(findings, c, goal.bracket);
    for (int p = mesh.first_panel[c]; p < mesh.first_panel[c + 1]; ++p) {
      const Span& span = mesh.panels[p].span();
      if (is_in_core[p]) {
        partition[c].push_back(span);
        continue;
      }
      std::array<std::optional<Singularity>, 2> vertices;
      for (const int end : {0, 1}) {
        if (span.touches(end) && curve.ends[end] == 0)
          vertices[end] = findings.singularities[curve.vertices[end]];
      }
      const double excess = std::max(indicators[p].error / goal.error,
                                     std::min(indicators[p].peak_error / goal.peak_error, 1e4));
      const PanelRefiner refiner(span, indicators[p].roughness, vertices, excess);
      std::vector<Span> spans{span};
      if (goal.is_complete) {
        spans = refiner.enrich(excess > 1e-3);
      } else if (brackets.touch(span)) {
        spans = brackets.cut(span);
      } else if (excess > 1) {
        spans = refiner.reduce(refinement_margin * excess);
      }
      if (spans.size() == 1 && ends_of(curve, span) != Ends{0, 0}) {
        spans[0].order =
            std::max(spans[0].order, std::min(span.order + goal.least_gain, max_order));
      }
      partition[c].insert(partition[c].end(), spans.begin(), spans.end());
    }
  }
  even_out_depths(findings, partition);
  return partition;
}

}  // namespace kerf::bem
