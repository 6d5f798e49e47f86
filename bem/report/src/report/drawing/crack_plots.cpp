#include "report/drawing/crack_plots.hpp"

#include <array>
#include <map>
#include <utility>

#include "io/table.hpp"
#include "report/drawing/setup_plot.hpp"

namespace kerf::report {

namespace {

constexpr Stroke crack_stroke{colour::ink, 2.2};
constexpr std::size_t most_dots = 400;
/// In pixels. Closer dots would hide the path.
constexpr double least_dot_spacing = 7;

struct ContactLook {
  ContactState state;
  const char* label;
  Stroke stroke;
};

constexpr auto contact_looks = std::to_array<ContactLook>({
    {ContactState::open, "Open", {"#1f5fbf", 2.6}},
    {ContactState::slip, "Slipping", {"#e8840f", 3.5}},
    {ContactState::stick, "Sticking", {"#8f1d3f", 5}},
});

/// A wide window with room round `subject`, as far as the scene reaches.
Box window_round(const Box& subject, const Scene& scene) {
  if (!(subject.size() > 0)) return scene.window;
  const double margin = 0.3 * subject.size();
  const double height = std::max(subject.height() + 2 * margin, 0.6 * subject.size());
  const Complex half(std::max(subject.width() / 2 + margin, 0.9 * height), height / 2);
  return Box{subject.center() - half, subject.center() + half}.within(scene.window);
}

/// The domain and all its curves, in plain colours.
void draw_ground(Plot& plot, const Scene& scene) {
  fill_domain(plot, scene);
  std::map<CurveKind, std::vector<Polyline>> lines;
  for (const SampledCurve& curve : scene.curves) {
    lines[curve.kind].push_back(plot.to_pixels(curve.points));
  }
  plot.svg().lines(lines[CurveKind::interface], {colour::muted, 1.2}, plot.frame());
  plot.svg().lines(lines[CurveKind::boundary], {colour::ink, 1.4}, plot.frame());
  plot.svg().lines(lines[CurveKind::crack], crack_stroke, plot.frame());
}

PlotLayout layout_for(const Scene& scene, std::vector<LegendEntry> legend) {
  return {.padding = scene.domain == Domain::interior ? 16.0 : 0.0, .legend = std::move(legend)};
}

void draw_steps(Plot& plot, const Growth& growth, int path, std::string_view colour) {
  Polyline dots;
  for (const GrowthStep& step : growth.steps) {
    const auto tip = std::ranges::find(step.tips, path, &GrowingTip::path);
    if (tip == step.tips.end()) break;
    const Complex at = plot.to_pixels(to_complex(tip->position));
    if (dots.empty() || std::abs(at - dots.back()) >= least_dot_spacing) dots.push_back(at);
  }
  dots.resize(std::min(dots.size(), most_dots));
  for (const Complex dot : dots) plot.svg().disc(dot, 2.6, "white", colour);
}

}  // namespace

std::vector<Polyline> lines_of(const std::vector<GrowthPath>& paths) {
  std::vector<Polyline> lines(paths.size());
  for (std::size_t i = 0; i < paths.size(); ++i) {
    for (const Point point : paths[i].points) lines[i].push_back(to_complex(point));
  }
  return lines;
}

std::string path_plot(const Scene& scene, const Growth& growth,
                      const std::vector<int>& highlighted) {
  std::vector<Polyline> lines = lines_of(growth.paths);
  Box subject;
  for (const Polyline& line : lines) {
    for (const Complex point : line) subject.add(point);
  }
  const Stroke other{colour::crack, 2.4};
  std::vector<LegendEntry> legend = {{"Crack at the start", crack_stroke}};
  for (std::size_t i = 0; i < highlighted.size(); ++i) {
    legend.push_back({label_of(growth.paths[highlighted[i]]), {colour::of_series(i), 3}});
  }
  if (lines.size() > highlighted.size()) legend.push_back({"Other tips", other});

  Plot plot("Crack paths", window_round(subject, scene), layout_for(scene, legend));
  draw_ground(plot, scene);
  for (Polyline& line : lines) line = plot.to_pixels(line);
  plot.svg().lines(lines, other, plot.frame());
  for (std::size_t i = 0; i < highlighted.size(); ++i) {
    plot.svg().lines({lines[highlighted[i]]}, legend[i + 1].stroke, plot.frame());
    draw_steps(plot, growth, highlighted[i], colour::of_series(i));
  }
  return plot.finish();
}

std::string label_of(const GrowthPath& path) {
  const Box extent = box_around(lines_of({path})[0]);
  const Point start = path.points.front();
  const Digits digits{extent.size() > 0 ? extent.size() : std::hypot(start.x, start.y), 1e-3};
  return path.crack + ", from (" + digits.trimmed(start.x) + ", " + digits.trimmed(start.y) + ')';
}

std::string contact_plot(const Scene& scene) {
  Box subject;
  std::map<ContactState, std::vector<Polyline>> stretches;
  for (const SampledCurve& curve : scene.curves) {
    for (std::size_t i = 0; i < curve.contact.size(); ++i) {
      std::vector<Polyline>& lines = stretches[curve.contact[i]];
      if (i == 0 || curve.contact[i] != curve.contact[i - 1]) lines.push_back({curve.points[i]});
      lines.back().push_back(curve.points[i + 1]);
      subject.add(curve.points[i]);
      subject.add(curve.points[i + 1]);
    }
  }
  if (stretches.empty()) return {};
  std::vector<LegendEntry> legend;
  legend.reserve(contact_looks.size());
  for (const ContactLook& look : contact_looks) legend.push_back({look.label, look.stroke});

  Plot plot("Contact of the faces", window_round(subject, scene), layout_for(scene, legend));
  draw_ground(plot, scene);
  for (const ContactLook& look : contact_looks) {
    std::vector<Polyline>& lines = stretches[look.state];
    for (Polyline& line : lines) line = plot.to_pixels(line);
    plot.svg().lines(lines, look.stroke, plot.frame());
  }
  return plot.finish();
}

}  // namespace kerf::report
