#include "report/drawing/setup_plot.hpp"

#include <map>
#include <utility>

#include "report/drawing/labels.hpp"
#include "report/drawing/raster.hpp"

namespace kerf::report {

namespace {

constexpr double longest_arrow = 32;
constexpr double glyph_spacing = 22;
constexpr int most_glyphs = 120;  // For each group.

constexpr std::string_view support_colour = "#1b7a55";
constexpr std::string_view load_colour = "#1f5fbf";

constexpr Stroke growth_stroke{"#f29a1d", 2.6};

Stroke stroke_of(Role role) {
  switch (role) {
    case Role::clamped:
      return {support_colour, 2.4};
    case Role::roller:
      return {"#0c8fa3", 2.4};
    case Role::force:
    case Role::flux:
      return {load_colour, 2};
    case Role::level:
      return {"#8a43b5", 3};
    case Role::exchange:
      return {"#d9600f", 3};
    case Role::floating:
      return {"#0c8fa3", 3};
    case Role::crack:
      return {colour::crack, 2};
    case Role::interface:
      return {colour::muted, 1.2};
    case Role::free:
      break;
  }
  return {colour::ink, 1.4};
}

Condition condition_of(const SampledCurve& curve, const Loading& loading) {
  if (curve.kind == CurveKind::crack) return {Role::crack, "Crack"};
  if (curve.kind == CurveKind::interface) return {Role::interface, "Bonded interface"};
  return loading.condition_of(curve);
}

/// The curves of one name and role.
struct Group {
  Role role;
  std::string_view label;
  std::vector<const SampledCurve*> curves = {};
  double largest_load = 0;
};

std::vector<Group> groups_of(const Scene& scene, const Loading& loading) {
  std::vector<Group> groups;
  std::map<std::pair<std::string_view, Role>, std::size_t> indices;
  for (const SampledCurve& curve : scene.curves) {
    const auto [role, label, held_axis] = condition_of(curve, loading);
    const auto [entry, is_new] = indices.try_emplace({curve.name, role}, groups.size());
    if (is_new) groups.push_back({role, label});
    Group& group = groups[entry->second];
    group.curves.push_back(&curve);
    for (std::size_t i = 0; i < curve.points.size(); ++i) {
      group.largest_load =
          std::max(group.largest_load, std::abs(loading.applied_load(curve, i, 0)));
    }
  }
  // Only the first groups get labels and symbols, so those with a condition go first.
  std::ranges::stable_sort(groups, {}, [](const Group& group) {
    return std::pair(group.role == Role::free, std::max(group.role, Role::floating));
  });
  return groups;
}

/// `load` is relative to the largest. The arrow stays on the side to which `outward` points.
void draw_load(Svg& svg, Complex at, Complex outward, Complex load, double longest) {
  if (!(std::abs(load) > 1e-3)) return;
  const Complex direction = std::conj(load) / std::abs(load);
  const Complex shaft = direction * std::max(8.0, longest * std::abs(load));
  const double pull = dot(direction, outward);
  if (std::abs(pull) < 0.3) {
    const Complex middle = at + 7.0 * outward;
    svg.arrow(middle - 8.0 * direction, middle + 8.0 * direction, load_colour);
  } else {
    svg.arrow(pull > 0 ? at : at - shaft, pull > 0 ? at + shaft : at, load_colour);
  }
}

/// A triangle that points along the held direction, on wheels.
void draw_roller(Svg& svg, const Condition& condition, const Station& station) {
  Complex axis = condition.held_axis == 0.0 ? station.normal : std::conj(condition.held_axis);
  if (dot(axis, station.normal) < 0) axis = -axis;
  const double gap = dot(axis, station.normal) < 0.5 ? 7 : 0;
  const Complex at = station.position + gap * station.normal;
  const std::string_view colour = stroke_of(Role::roller).colour;
  svg.polygon({at, at + axis * Complex(8, 5), at + axis * Complex(8, -5)}, colour);
  for (const double across : {-3, 3})
    svg.disc(at + axis * Complex(10.5, across), 2, "white", colour);
}

void draw_symbols(Svg& svg, const Group& group, const std::vector<Polyline>& lines,
                  const Loading& loading, double largest_load) {
  if (group.role == Role::clamped) {
    for (const Station& station : stations_along(lines, 8, 3 * most_glyphs)) {
      svg.line({station.position, station.position + station.normal * Complex(8, 6)},
               {support_colour, 1.1});
    }
  }
  if (group.role == Role::crack && lines.size() > most_glyphs / 4) return;
  for (const Station& station : stations_along(lines, glyph_spacing, most_glyphs)) {
    const SampledCurve& curve = *group.curves[station.line];
    if (group.role == Role::roller) draw_roller(svg, loading.condition_of(curve), station);
    const auto load = [&](int side) {
      return loading.applied_load(curve, station.point, side) / largest_load;
    };
    if (group.role == Role::crack) {
      draw_load(svg, station.position, -station.normal, load(0), longest_arrow / 2);
      draw_load(svg, station.position, station.normal, load(1), longest_arrow / 2);
    } else {
      draw_load(svg, station.position, station.normal, load(0), longest_arrow);
    }
  }
}

void draw_remote(Plot& plot, const Box& window, const Loading& loading) {
  if (!loading.remote) return;
  const Polyline rim = plot.to_pixels(Polyline{window.low, window.low + window.width(), window.high,
                                               window.high - window.width(), window.low});
  for (std::size_t k = 1; k < rim.size(); ++k) {
    for (const Station& station : stations_along({{rim[k - 1], rim[k]}}, 2 * glyph_spacing, 20)) {
      draw_load(plot.svg(), station.position, station.normal,
                loading.remote(std::conj(station.normal)), longest_arrow);
    }
  }
}

std::vector<LegendEntry> legend_of(const std::vector<Group>& groups, const Setup& setup) {
  std::map<Role, std::string_view> labels;
  for (const Group& group : groups) labels.try_emplace(group.role, group.label);
  std::vector<LegendEntry> legend;
  legend.reserve(labels.size());
  for (const auto& [role, label] : labels) legend.push_back({std::string(label), stroke_of(role)});
  if (!setup.paths.empty()) legend.push_back({"Growth", growth_stroke});
  if (setup.loading.remote) legend.push_back({setup.loading.remote_label, {load_colour}});
  return legend;
}

}  // namespace

void fill_domain(Plot& plot, const Scene& scene) {
  constexpr int n_tints = 8;
  std::vector<Rgb> palette(1 + n_tints, to_rgb("#e9edf2"));
  for (int i = 1; i <= n_tints; ++i) {
    // The first colour of a series would be close to the grey.
    palette[i] = blend(to_rgb("#ffffff"), to_rgb(colour::of_series(i)), 0.22);
  }
  const Polyline points = plot.to_pixels(scene.field.points);
  const Box window = box_around(plot.to_pixels(Polyline{scene.window.low, scene.window.high}));
  const Box box = window.within(plot.frame());
  Raster raster(box);
  for (const auto& [a, b, c] : scene.field.triangles) {
    const int material = scene.field.samples[a].material;
    const int number = material == 0 ? 1 : 2 + (material - 1) % n_tints;
    raster.fill({points[a], points[b], points[c]}, {}, [&](double, double) { return number; });
  }
  plot.svg().image(box, raster.png(palette));
}

std::string setup_plot(const Scene& scene, const Setup& setup) {
  const std::vector<Group> groups = groups_of(scene, setup.loading);
  const double padding = scene.domain == Domain::interior ? 84 : 44;
  Plot plot("Geometry, loads and supports", scene.window,
            {.padding = padding, .legend = legend_of(groups, setup)});
  fill_domain(plot, scene);
  draw_remote(plot, scene.window, setup.loading);

  double largest_load = 0;
  for (const Group& group : groups) largest_load = std::max(largest_load, group.largest_load);
  std::vector<Label> labels;
  std::map<Role, std::vector<Polyline>> by_role;
  for (const Group& group : groups) {
    std::vector<Polyline> lines;
    lines.reserve(group.curves.size());
    for (const SampledCurve* curve : group.curves) lines.push_back(plot.to_pixels(curve->points));
    by_role[group.role].insert(by_role[group.role].end(), lines.begin(), lines.end());
    if (labels.size() == most_labels) continue;
    draw_symbols(plot.svg(), group, lines, setup.loading, largest_load);
    const double clearance = group.largest_load > 0 ? longest_arrow + 4 : 16;
    labels.push_back({group.curves[0]->name, stroke_of(group.role).colour, lines, clearance});
  }
  for (const auto& [role, lines] : by_role) plot.svg().lines(lines, stroke_of(role), plot.frame());
  std::vector<Polyline> paths;
  paths.reserve(setup.paths.size());
  for (const Polyline& path : setup.paths) paths.push_back(plot.to_pixels(path));
  plot.svg().lines(paths, growth_stroke, plot.frame());
  for (const Point probe : setup.probes) {
    const Complex at = plot.to_pixels(to_complex(probe));
    if (plot.frame().contains(at)) plot.svg().disc(at, 3, "white", colour::ink);
  }
  draw_labels(plot, labels);
  return plot.finish();
}

}  // namespace kerf::report
