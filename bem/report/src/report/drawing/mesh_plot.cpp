#include <map>
#include <utility>

#include <kerf/report/report.hpp>

#include "report/drawing/labels.hpp"

namespace kerf::report {

namespace {

using Kind = MeshSummary::Curve::Kind;

LegendEntry look_of(Kind kind) {
  if (kind == Kind::boundary) return {"Boundary", {colour::ink, 1.2}};
  if (kind == Kind::slit) return {"Slit", {colour::crack, 1.8}};
  return {"Other line", {colour::ink, 1, true}};
}

Polyline points_of(const MeshSummary::Curve& curve) {
  Polyline points;
  for (const Point point : curve.points) points.push_back(to_complex(point));
  return points;
}

/// The line moved outwards by some pixels, with its corners mitred.
Polyline shifted(const Polyline& line, double distance) {
  Polyline result = line;
  const auto along = [&](std::size_t i) {
    const Complex step = i > 0 && i < line.size() ? line[i] - line[i - 1] : 0;
    return step == 0.0 ? step : step / std::abs(step);
  };
  for (std::size_t i = 0; i < line.size(); ++i) {
    const double spread = std::max(0.5, 1 + dot(along(i), along(i + 1)));
    result[i] += Complex(0, distance / spread) * (along(i) + along(i + 1));
  }
  return result;
}

std::string mesh_plot(const MeshSummary& mesh) {
  Box window;
  std::map<Kind, std::vector<Polyline>> by_kind;
  for (const MeshSummary::Curve& curve : mesh.curves) {
    for (const Complex point : by_kind[curve.kind].emplace_back(points_of(curve)))
      window.add(point);
  }
  PlotLayout layout{.padding = 90};
  for (const auto& [kind, lines] : by_kind) layout.legend.push_back(look_of(kind));
  Plot plot("The outline of the mesh, with its groups", window, layout);

  std::vector<Label> labels;
  std::map<std::string_view, std::size_t> indices;
  for (const MeshSummary::Group& group : mesh.groups) {
    if (labels.size() == most_labels) break;
    indices[group.name] = labels.size();
    labels.push_back({group.name, colour::of_series(labels.size()), {}, 14});
  }
  for (const MeshSummary::Curve& curve : mesh.curves) {
    double distance = 2.5;  // Groups that share a curve lie side by side.
    for (const std::string& name : curve.groups) {
      const auto entry = indices.find(name);
      if (entry == indices.end()) continue;
      labels[entry->second].lines.push_back(shifted(plot.to_pixels(points_of(curve)), distance));
      distance += 3.5;
    }
  }
  for (const Label& label : labels) plot.svg().lines(label.lines, {label.colour, 3}, plot.frame());
  for (auto& [kind, lines] : by_kind) {
    for (Polyline& line : lines) line = plot.to_pixels(std::move(line));
    plot.svg().lines(lines, look_of(kind).stroke, plot.frame());
  }
  draw_labels(plot, labels);
  return plot.finish();
}

}  // namespace

}  // namespace kerf::report

namespace kerf {

std::string to_svg(const MeshSummary& mesh) {
  return report::mesh_plot(mesh);
}

}  // namespace kerf
