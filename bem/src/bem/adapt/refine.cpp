#include "bem/adapt/refine.hpp"

#include <algorithm>

#include "bem/adapt/brackets.hpp"
#include "bem/adapt/corner_panels.hpp"
#include "bem/adapt/first_partition.hpp"
#include "bem/adapt/grading.hpp"
#include "bem/corners/core.hpp"

namespace kerf::bem {
namespace {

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
        if ((end == 0 ? spans.front() : spans.back()).width() <= narrowest_span) break;
        add_level(spans, end, order);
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
      middle_order = std::max(middle_order, outermost_order(span_, vertex, excess));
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
