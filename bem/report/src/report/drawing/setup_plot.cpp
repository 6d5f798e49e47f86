#include "report/drawing/setup_plot.hpp"

#include <array>
#include <map>
#include <utility>

#include "report/drawing/labels.hpp"
#include "report/drawing/raster.hpp"

namespace kerf::report {

namespace {

constexpr double longest_arrow = 32;
constexpr double glyph_spacing = 22;
constexpr int most_glyphs = 120;  // For each group.

/// How a curve is drawn. The order is that of `looks`.
enum class Role { free, fixed, roller, loaded, potential, flux, robin, floating, crack, interface };

constexpr std::string_view support_colour = "#1b7a55";
constexpr std::string_view load_colour = "#1f5fbf";

constexpr auto looks = std::to_array<std::pair<const char*, Stroke>>({
    {"Free edge", {colour::ink, 1.4}},
    {"Displacement held", {support_colour, 2.4}},
    {"One component held", {"#0c8fa3", 2.4}},
    {"Load", {load_colour, 2}},
    {"Potential held", {"#8a43b5", 3}},
    {"Flux", {load_colour, 2}},
    {"Robin condition", {"#d9600f", 3}},
    {"Floating conductor", {"#0c8fa3", 3}},
    {"Crack", {colour::crack, 2}},
    {"Bonded interface", {colour::muted, 1.2}},
});

constexpr Stroke growth_stroke{"#f29a1d", 2.6};

const Stroke& stroke_of(Role role) {
  return looks[static_cast<std::size_t>(role)].second;
}

Role role_of(const SampledCurve& curve) {
  if (curve.kind == CurveKind::crack) return Role::crack;
  if (curve.kind == CurveKind::interface) return Role::interface;
  const bool holds_x = curve.has("displacement_x");
  const bool holds_y = curve.has("displacement_y");
  if (curve.has("displacement") || (holds_x && holds_y)) return Role::fixed;
  if (holds_x || holds_y || curve.has("displacement_normal")) return Role::roller;
  if (curve.has("potential")) return Role::potential;
  if (curve.has("flux")) return Role::flux;
  if (curve.has("robin")) return Role::robin;
  if (curve.has("floating")) return Role::floating;
  return curve.conditions.empty() ? Role::free : Role::loaded;
}

/// The prescribed load at a point as a vector in the plane, without reactions. A flux that is
/// positive points into the body, as heat would flow.
Complex applied_load(const SampledCurve& curve, std::size_t point, int side) {
  const Complex load = curve.sides[side][point].load;
  const Complex normal = curve.normals[point];
  if (std::isnan(load.real())) return 0;
  if (curve.has("flux")) return -load.real() * normal;
  if (curve.state_at(point) != ContactState::open) return 0;
  if (curve.kind == CurveKind::crack) return load;
  if (!curve.has("traction") && !curve.has("pressure")) return 0;
  if (curve.has("displacement_normal")) return load - dot(load, normal) * normal;
  return {curve.has("displacement_x") ? 0 : load.real(),
          curve.has("displacement_y") ? 0 : load.imag()};
}

/// The curves of one name and role.
struct Group {
  Role role;
  std::vector<const SampledCurve*> curves = {};
  double largest_load = 0;
};

std::vector<Group> groups_of(const Scene& scene) {
  std::vector<Group> groups;
  std::map<std::pair<std::string_view, Role>, std::size_t> indices;
  for (const SampledCurve& curve : scene.curves) {
    const Role role = role_of(curve);
    const auto [entry, is_new] = indices.try_emplace({curve.name, role}, groups.size());
    if (is_new) groups.push_back({role});
    Group& group = groups[entry->second];
    group.curves.push_back(&curve);
    for (std::size_t i = 0; i < curve.points.size(); ++i) {
      group.largest_load = std::max(group.largest_load, std::abs(applied_load(curve, i, 0)));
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
void draw_roller(Svg& svg, const SampledCurve& curve, const Station& station) {
  Complex axis = station.normal;
  if (curve.has("displacement_x")) axis = 1;
  if (curve.has("displacement_y")) axis = {0, 1};
  if (dot(axis, station.normal) < 0) axis = -axis;
  const double gap = dot(axis, station.normal) < 0.5 ? 7 : 0;
  const Complex at = station.position + gap * station.normal;
  const std::string_view colour = stroke_of(Role::roller).colour;
  svg.polygon({at, at + axis * Complex(8, 5), at + axis * Complex(8, -5)}, colour);
  for (const double across : {-3, 3})
    svg.disc(at + axis * Complex(10.5, across), 2, "white", colour);
}

void draw_symbols(Svg& svg, const Group& group, const std::vector<Polyline>& lines,
                  double largest_load) {
  if (group.role == Role::fixed) {
    for (const Station& station : stations_along(lines, 8, 3 * most_glyphs)) {
      svg.line({station.position, station.position + station.normal * Complex(8, 6)},
               {support_colour, 1.1});
    }
  }
  if (group.role == Role::crack && lines.size() > most_glyphs / 4) return;
  for (const Station& station : stations_along(lines, glyph_spacing, most_glyphs)) {
    const SampledCurve& curve = *group.curves[station.line];
    if (group.role == Role::roller) draw_roller(svg, curve, station);
    const auto load = [&](int side) {
      return applied_load(curve, station.point, side) / largest_load;
    };
    if (group.role == Role::crack) {
      draw_load(svg, station.position, -station.normal, load(0), longest_arrow / 2);
      draw_load(svg, station.position, station.normal, load(1), longest_arrow / 2);
    } else {
      draw_load(svg, station.position, station.normal, load(0), longest_arrow);
    }
  }
}

void draw_remote(Plot& plot, const Box& window, const Setup& setup) {
  const auto [xx, yy, xy] = setup.remote_stress;
  const Complex gradient = to_complex(setup.remote_gradient);
  const double size = std::max({std::hypot(xx, xy), std::hypot(xy, yy), std::abs(gradient)});
  if (size == 0) return;
  const Polyline rim = plot.to_pixels(Polyline{window.low, window.low + window.width(), window.high,
                                               window.high - window.width(), window.low});
  for (std::size_t k = 1; k < rim.size(); ++k) {
    for (const Station& station : stations_along({{rim[k - 1], rim[k]}}, 2 * glyph_spacing, 20)) {
      const Complex n = std::conj(station.normal);
      const Complex traction(xx * n.real() + xy * n.imag(), xy * n.real() + yy * n.imag());
      draw_load(plot.svg(), station.position, station.normal, (traction + gradient) / size,
                longest_arrow);
    }
  }
}

std::vector<LegendEntry> legend_of(const Scene& scene, const std::vector<Group>& groups,
                                   const Setup& setup) {
  std::vector<LegendEntry> legend;
  for (std::size_t role = 0; role < looks.size(); ++role) {
    if (std::ranges::count(groups, static_cast<Role>(role), &Group::role) == 0) continue;
    legend.push_back({looks[role].first, looks[role].second});
    if (role == 0 && !scene.is_elastic()) legend.back().label = "Insulated edge";
  }
  if (!setup.paths.empty()) legend.push_back({"Growth", growth_stroke});
  if (to_complex(setup.remote_gradient) != 0.0)
    legend.push_back({"Remote gradient", {load_colour}});
  if (const auto [xx, yy, xy] = setup.remote_stress; xx != 0 || yy != 0 || xy != 0) {
    legend.push_back({"Remote stress", {load_colour}});
  }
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
  const std::vector<Group> groups = groups_of(scene);
  const double padding = scene.domain == Domain::interior ? 84 : 44;
  Plot plot("Geometry, loads and supports", scene.window,
            {.padding = padding, .legend = legend_of(scene, groups, setup)});
  fill_domain(plot, scene);
  draw_remote(plot, scene.window, setup);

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
    draw_symbols(plot.svg(), group, lines, largest_load);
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
