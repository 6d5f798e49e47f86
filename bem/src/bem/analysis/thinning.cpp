#include "bem/analysis/thinning.hpp"

#include <algorithm>
#include <cmath>

#include "bem/adapt/corner_panels.hpp"
#include "bem/adapt/indicators.hpp"
#include "bem/corners/core.hpp"
#include "bem/space/transfer.hpp"

namespace kerf::bem {
namespace {

// The numbers here trade unknowns against rounds. None of them enters the error estimate.

/// The error that a thinned panel may cause, over the tolerance. It lies below what refinement aims
/// at, so that the two do not undo each other.
constexpr double share_of_tolerance = 0.1;
/// The error over the largest indicator counts as no less than this, since it can be small by
/// chance.
constexpr double least_calibration = 0.1;
/// A changed panel has to be assembled again, so it must do with this share of the nodes.
constexpr double most_kept = 0.8;
/// Scattered changes spoil the kept corners and factors, so they wait until they save this share of
/// the unknowns.
constexpr double least_saving = 0.15;
/// A density is expanded in so many modes, of which the last few show what a panel would miss.
constexpr int n_modes = 20;
constexpr int highest_order = 16;
/// With fewer nodes, the modes show no rate of decay.
constexpr int lowest_order = 6;
/// Towards a singular vertex, panels stay graded: no longer than this times their distance from it.
constexpr double grading = 3.001;

/// A span with what is known of the results' sensitivity to it.
struct Part {
  Span span;
  /// The indicator over the first missing mode, or 0 if that is lost in rounding.
  double weight;
};

class CurveThinner {
 public:
  CurveThinner(const Densities& densities, int curve, double allowed)
      : densities_(&densities), curve_(&densities.structure().curves[curve]), allowed_(allowed) {}

  /// Appends a panel, and merges it with those before as long as that saves nodes.
  void add(Part part) {
    part = with_fewer_nodes(part, part.span.order).value_or(part);
    for (; !parts_.empty(); parts_.pop_back()) {
      const Part& last = parts_.back();
      const Span both{last.span.from, part.span.to};
      if (!keeps_grading(both)) break;
      // On a wall, the reach of an error grows with the panel's length.
      const double weight =
          both.width() * std::max(last.weight / last.span.width(), part.weight / part.span.width());
      const std::optional<Part> merged =
          with_fewer_nodes({both, curve_->is_crack ? std::max(last.weight, part.weight) : weight},
                           last.span.order + part.span.order);
      if (!merged) break;
      part = *merged;
    }
    parts_.push_back(part);
  }

  /// Appends a panel that is needed as it is.
  void keep(const Span& span) {
    flush();
    spans_.push_back(span);
  }

  std::vector<Span> spans() && {
    flush();
    return std::move(spans_);
  }

  [[nodiscard]] bool keeps_grading(const Span& span) const {
    return std::ranges::all_of(std::array{0, 1}, [&](int end) {
      const double distance = end == 0 ? span.from - Mark::at_end(0) : Mark::at_end(1) - span.to;
      return curve_->ends[end] != 0 || span.width() <= grading * distance ||
             densities_->loading->apexes[curve_->vertices[end]].exponent >= singular_exponent;
    });
  }

 private:
  void flush() {
    for (const Part& part : parts_) spans_.push_back(part.span);
    parts_.clear();
  }

  /// The part with the least order that will do, if that is well below `n_nodes`.
  [[nodiscard]] std::optional<Part> with_fewer_nodes(Part part, int n_nodes) const {
    const int most = std::min(static_cast<int>(most_kept * n_nodes), highest_order);
    if (most < lowest_order) return std::nullopt;
    part.span.order = n_modes;
    const Panel panel(curve_->path, part.span, ends_of(*curve_, part.span));
    if (panel.bend() > max_bend) return std::nullopt;
    int order = lowest_order;
    for (const int face : curve_->faces) {
      for (const Layer layer : {Layer::jump, Layer::force}) {
        if (face >= 0 && order <= most)
          order = std::max(order, order_for(panel, face, layer, part.weight));
      }
      if (curve_->faces[0] == curve_->faces[1]) break;
    }
    part.span.order = order;
    return order <= most ? std::optional(part) : std::nullopt;
  }

  /// The number of modes of a density up to the last that matters.
  [[nodiscard]] int order_for(const Panel& panel, int face, Layer layer, double weight) const {
    const Basis& basis = panel.basis();
    const bool has_weight = densities_->structure().faces[face].carries(layer);
    std::array<Complex, n_modes> values;
    for (int j = 0; j < n_modes; ++j) {
      const auto [element, s] = densities_->mesh->find(face, panel.span().mark(basis.node(j)));
      values[j] =
          densities_->at(element, layer, s) / (has_weight ? basis.weight(basis.node(j)) : 1);
    }
    const double rounding = n_modes * n_modes * epsilon * modulus(basis.mode(values, 0));
    const auto is_negligible = [&](int degree) {
      const double size = modulus(basis.mode(values, degree));
      const double scale = layer == Layer::jump ? 1 : panel.length() / (2 * degree);
      return weight > 0 ? weight * scale * size <= allowed_ : size <= rounding;
    };
    int order = n_modes;
    while (order > lowest_order && is_negligible(order - 1)) --order;
    return order;
  }

  const Densities* densities_;
  const Curve* curve_;
  double allowed_;
  std::vector<Span> spans_;
  /// Those that follow, and may yet be merged.
  std::vector<Part> parts_;
};

/// The largest indicator, but for those at the ends of contact zones, which overstate their error.
double largest_indicator(const Densities& densities, std::vector<Indicator> indicators) {
  const Discretisation& mesh = *densities.mesh;
  for (int c = 0; c < count_of(densities.stretches); ++c) {
    for (const Stretch& stretch : densities.stretches[c]) {
      const int element = mesh.find(mesh.structure->curves[c].faces[0], stretch.to).first;
      if (stretch.doubt > 0) indicators[mesh.elements[element].panel].error = 0;
    }
  }
  return std::ranges::max(indicators, {}, &Indicator::error).error;
}

}  // namespace

Densities thinned(const Results& results, const Request& request, double error_estimate) {
  Densities densities = results.densities;
  const Discretisation& mesh = *results.densities.mesh;
  const std::vector<Indicator> indicators = indicators_of(results, request);
  const double largest = largest_indicator(densities, indicators);
  if (!std::isnormal(largest) || !std::isfinite(error_estimate)) return densities;
  const double goal = request.tolerance / std::max(error_estimate / largest, least_calibration);
  const double allowed = share_of_tolerance * goal;
  const std::vector<bool> is_in_core = core_panels(mesh);
  Partition partition;
  for (int c = 0; c < count_of(mesh.structure->curves); ++c) {
    CurveThinner thinner(results.densities, c, allowed);
    for (int p = mesh.first_panel[c]; p < mesh.first_panel[c + 1]; ++p) {
      const Span& span = mesh.panels[p].span();
      const auto& [error, peak_error, roughness] = indicators[p];
      if (error > goal || is_in_core[p] || !thinner.keeps_grading(span)) {
        thinner.keep(span);
      } else {
        thinner.add({span, error > 0 ? error / roughness.tail : 0});
      }
    }
    partition.push_back(std::move(thinner).spans());
  }
  const long saved = n_nodal_unknowns(*mesh.structure, mesh.partition()) -
                     n_nodal_unknowns(*mesh.structure, partition);
  if (static_cast<double>(saved) < least_saving * densities.n_unknowns) return densities;
  densities.mesh = std::make_shared<Discretisation>(mesh.structure, partition, &mesh);
  Layers layers = transfer(results.densities, *densities.mesh);
  densities.values = std::move(layers.values);
  densities.loads = std::move(layers.loads);
  return densities;
}

}  // namespace kerf::bem
