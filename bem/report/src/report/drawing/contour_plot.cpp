#include "report/drawing/contour_plot.hpp"

#include <utility>

#include "report/drawing/colour_scale.hpp"
#include "report/drawing/plot.hpp"
#include "report/drawing/ticks.hpp"

namespace kerf::report {

namespace {

/// Of the area, at each end of the colour bar of a quantity that is infinite somewhere.
constexpr double clipped_share = 0.005;

bool is_singular(const Scene& scene, const Box& window) {
  for (const SampledCurve& curve : scene.curves) {
    for (const std::vector<Sample>& side : curve.sides) {
      for (std::size_t i = 0; i < side.size(); ++i) {
        if (!side[i].has_gradient() && window.contains(curve.points[i])) return true;
      }
    }
  }
  return false;
}

/// The area that each point of the field stands for, relative to the window's.
std::vector<double> weights_of(const FieldMesh& field, const Box& window) {
  std::vector<double> weights(field.points.size());
  for (const auto& [a, b, c] : field.triangles) {
    const double area = std::abs(cross((field.points[b] - field.points[a]) / window.size(),
                                       (field.points[c] - field.points[a]) / window.size()));
    for (const int i : {a, b, c}) weights[i] += area;
  }
  return weights;
}

/// The size of the field that a quantity is a part of.
double size_of(const Sample& sample, const Contour& quantity) {
  const auto [first, second, third] = sample.gradient;
  if (quantity.is_derivative) return std::abs(first) + std::abs(second) + std::abs(third);
  return std::abs(sample.value) * quantity.value_share;
}

ValueRange range_of(const Scene& scene, const Contour& quantity, const std::vector<double>& values,
                    const Box& window) {
  const std::vector<double> weights = weights_of(scene.field, window);
  std::vector<std::pair<double, double>> weighted;
  double total = 0;
  double size = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!window.contains(scene.field.points[i]) || !std::isfinite(values[i])) continue;
    weighted.emplace_back(values[i], weights[i]);
    total += weights[i];
    size += weights[i] * size_of(scene.field.samples[i], quantity);
  }
  if (!(total > 0)) return {};
  std::ranges::sort(weighted);
  ValueRange range{.low = weighted.front().first,
                   .high = weighted.back().first,
                   .noise = std::clamp(100 * scene.field_error(), 1e-4, 1e-2) * size / total};
  if (!quantity.is_derivative || !is_singular(scene, window)) return range;

  const auto quantile = [&](double share) {
    double below = 0;
    for (const auto& [value, weight] : weighted) {
      below += weight;
      if (below >= share * total) return value;
    }
    return weighted.back().first;
  };
  const double low = quantile(clipped_share);
  const double high = quantile(1 - clipped_share);
  // A short tail is shown whole.
  range.is_open_below = low - range.low > 0.2 * (high - low);
  range.is_open_above = range.high - high > 0.2 * (high - low);
  if (range.is_open_below) range.low = low;
  if (range.is_open_above) range.high = high;
  return range;
}

Complex moved(Complex point, const Sample& sample, const Deformation& deformation) {
  if (deformation.magnification == 0) return point;
  return point + deformation.magnification * (sample.value - deformation.shift);
}

void draw_curves(Plot& plot, const Scene& scene, const Deformation& deformation) {
  const bool is_deformed = deformation.magnification > 0;
  std::vector<Polyline> boundaries;
  std::vector<Polyline> interfaces;
  std::vector<Polyline> inner;
  for (const SampledCurve& curve : scene.curves) {
    const bool is_bonded = curve.kind == CurveKind::interface;
    auto& lines = curve.kind == CurveKind::boundary ? boundaries : is_bonded ? interfaces : inner;
    for (int side = 0; side < (is_deformed && !is_bonded ? 2 : 1); ++side) {
      Polyline line;
      for (std::size_t i = 0; i < curve.sides[side].size(); ++i) {
        const Sample& sample = curve.sides[side][i];
        if (is_deformed && !sample.has_value()) continue;
        line.push_back(plot.to_pixels(moved(curve.points[i], sample, deformation)));
      }
      lines.push_back(std::move(line));
    }
  }
  const bool is_thin = is_deformed || inner.size() > 50;
  plot.svg().lines(interfaces, {colour::ink, 0.8}, plot.frame());
  plot.svg().lines(boundaries, {colour::ink, 1.3}, plot.frame());
  plot.svg().lines(inner, {colour::ink, is_thin ? 1.1 : 2.2}, plot.frame());
}

void draw_undeformed(Plot& plot, const Scene& scene, const Stroke& stroke) {
  std::vector<Polyline> lines;
  for (const SampledCurve& curve : scene.curves) {
    if (curve.kind == CurveKind::boundary) lines.push_back(plot.to_pixels(curve.points));
  }
  plot.svg().lines(lines, stroke, plot.frame());
}

}  // namespace

Deformation deformation_for(const Scene& scene, const Fields& fields, const Box& window) {
  if (!fields.is_displacement) return {};
  Box range;
  for (std::size_t i = 0; i < scene.field.points.size(); ++i) {
    if (window.contains(scene.field.points[i])) range.add(scene.field.samples[i].value);
  }
  if (!(range.size() > 1e-9 * std::abs(range.center()))) return {};
  const Complex shift = std::abs(range.center()) > range.size() ? range.center() : 0;
  const double largest = std::max(std::abs(range.low - shift), std::abs(range.high - shift));
  return {round_step(0.01 * (window.width() + window.height()) / largest), shift};
}

std::string contour_plot(const Scene& scene, const Contour& quantity, const Box& window,
                         const Deformation& deformation) {
  const FieldMesh& field = scene.field;
  const bool is_deformed = deformation.magnification > 0;
  const bool shows_body = scene.domain == Domain::interior && window.contains(scene.window.low) &&
                          window.contains(scene.window.high);
  std::vector<double> values;
  Polyline points;
  Box shown = is_deformed && !shows_body ? window.widened(-0.055 * window.size()) : window;
  for (std::size_t i = 0; i < field.points.size(); ++i) {
    values.push_back(quantity.of(field.samples[i]));
    points.push_back(moved(field.points[i], field.samples[i], deformation));
    if (shows_body) shown.add(points.back());
  }

  const Stroke undeformed{colour::muted, 0.9, true};
  PlotLayout layout{.padding = shows_body ? 16.0 : 0.0, .right = ColourScale::room};
  if (is_deformed) {
    const double factor = deformation.magnification;
    layout.legend = {{"Displacements \u00d7 " + tick_label(factor, factor), {colour::ink, 1.3}}};
    if (shows_body) layout.legend.push_back({"Before loading", undeformed});
  }
  Plot plot(quantity.label, shown, layout);
  const Box sampled = window.widened(1e-3 * window.size());
  const ColourScale scale(range_of(scene, quantity, values, sampled));

  points = plot.to_pixels(std::move(points));
  Raster raster(plot.frame());
  for (const auto& [a, b, c] : field.triangles) {
    if (!std::isfinite(values[a] + values[b] + values[c])) continue;
    raster.fill({points[a], points[b], points[c]}, {values[a], values[b], values[c]},
                [&](double value, double slope) { return scale.colour_of(value, slope); });
  }
  if (is_deformed && shows_body) draw_undeformed(plot, scene, undeformed);
  plot.svg().image(plot.frame(), raster.png(scale.palette()));
  draw_curves(plot, scene, deformation);
  scale.draw_bar(plot.svg(), plot.frame(), quantity.label);
  return plot.finish();
}

}  // namespace kerf::report
