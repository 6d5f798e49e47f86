#include "report/drawing/svg.hpp"

#include <array>
#include <utility>

#include <fmt/format.h>

#include "io/encoding.hpp"
#include "report/drawing/raster.hpp"

namespace kerf::report {

namespace {

constexpr std::size_t most_vector_points = 8000;

void append_points(std::string& text, const Polyline& points) {
  for (const Complex point : points) {
    for (const double x : {point.real(), point.imag()}) {
      append_number(text, std::round(10 * x) / 10);
      text += ' ';
    }
  }
  if (!points.empty()) text.pop_back();
}

std::string placement(const Box& box) {
  return fmt::format(R"(x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}")", box.low.real(),
                     box.low.imag(), box.width(), box.height());
}

/// The stretches of the lines that may show in a box, without steps too small to see.
std::vector<Polyline> visible_parts(const std::vector<Polyline>& lines, const Box& clip) {
  std::vector<Polyline> parts;
  for (const Polyline& line : lines) {
    bool is_open = false;
    for (std::size_t i = 1; i < line.size(); ++i) {
      Box step;
      step.add(line[i - 1]);
      step.add(line[i]);
      const bool was_open = std::exchange(is_open, step.overlaps(clip));
      if (!is_open) continue;
      if (!was_open) parts.push_back({line[i - 1]});
      if (i + 1 == line.size() || std::norm(line[i] - parts.back().back()) > 2) {
        parts.back().push_back(line[i]);
      }
    }
  }
  return parts;
}

}  // namespace

std::string_view colour::of_series(std::size_t index) {
  constexpr std::array colours = {"#1f5fbf", "#d9600f", "#1b8a5a", "#8a43b5",
                                  "#0c8fa3", "#a67c00", "#c2398a", "#6b4a2f"};
  return colours[index % colours.size()];
}

double Font::width(std::string_view text) const {
  return 0.6 * size * static_cast<double>(width_of(text));
}

Svg::Svg(Complex size, std::string_view title)
    : text_(fmt::format(
          R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" )"
          R"(width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" role="img" )"
          R"(aria-label="{2}" font-family="Helvetica, Arial, sans-serif" )"
          R"(stroke-linejoin="round" stroke-linecap="round">)"
          "\n",
          size.real(), size.imag(), markup_text(title))) {
  rectangle({0, size}, "white");
}

void Svg::lines(const std::vector<Polyline>& lines, const Stroke& stroke, const Box& clip) {
  const std::vector<Polyline> parts = visible_parts(lines, clip);
  std::size_t n_points = 0;
  for (const Polyline& part : parts) n_points += part.size();
  if (n_points == 0) return;
  if (n_points > most_vector_points) {
    Raster raster(clip);
    for (const Polyline& part : parts) raster.draw(part, 1);
    image(clip, raster.png({to_rgb(stroke.colour)}));
    return;
  }
  text_ += fmt::format(R"(<svg {} viewBox="{:.1f} {:.1f} {:.1f} {:.1f}">)", placement(clip),
                       clip.low.real(), clip.low.imag(), clip.width(), clip.height());
  path(parts, stroke);
  text_ += "</svg>\n";
}

void Svg::line(const Polyline& points, const Stroke& stroke) {
  path({points}, stroke);
}

void Svg::path(const std::vector<Polyline>& lines, const Stroke& stroke) {
  text_ += R"(<path d=")";
  for (const Polyline& points : lines) {
    text_ += 'M';
    append_points(text_, points);
  }
  text_ += fmt::format(R"(" fill="none" stroke="{}" stroke-width="{}"{}/>)", stroke.colour,
                       stroke.width, stroke.is_dashed ? R"( stroke-dasharray="4 5")" : "");
  text_ += '\n';
}

void Svg::polygon(const Polyline& points, std::string_view fill) {
  text_ += R"(<polygon points=")";
  append_points(text_, points);
  text_ += fmt::format("\" fill=\"{}\"/>\n", fill);
}

void Svg::rectangle(const Box& box, std::string_view fill) {
  text_ += fmt::format("<rect {} fill=\"{}\"/>\n", placement(box), fill);
}

void Svg::frame(const Box& box, const Stroke& stroke) {
  line({box.low, box.low + box.width(), box.high, box.high - box.width(), box.low}, stroke);
}

void Svg::disc(Complex center, double radius, std::string_view fill, std::string_view rim) {
  text_ += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" fill="{}" stroke="{}"/>)",
                       center.real(), center.imag(), radius, fill, rim);
  text_ += '\n';
}

void Svg::arrow(Complex tail, Complex head, std::string_view colour) {
  const Complex along = (head - tail) / std::abs(head - tail);
  line({tail, head - 5.0 * along}, {colour, 1.3});
  polygon({head, head - along * Complex(7, 3), head - along * Complex(7, -3)}, colour);
}

void Svg::text(Complex at, std::string_view text, const Font& font) {
  constexpr std::array anchors = {"start", "middle", "end"};
  text_ += fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}" fill="{}" font-size="{}")",
                       at.real(), at.imag() + 0.35 * font.size,
                       anchors[static_cast<int>(font.anchor)], font.colour, font.size);
  if (font.is_upright) {
    text_ += fmt::format(R"x( transform="rotate(-90 {:.1f} {:.1f})")x", at.real(), at.imag());
  }
  if (font.has_halo) text_ += R"( stroke="white" stroke-width="3.5" paint-order="stroke")";
  text_ += '>' + markup_text(text) + "</text>\n";
}

void Svg::image(const Box& box, std::string_view png) {
  text_ += "<image " + placement(box) +
           R"( preserveAspectRatio="none" xlink:href="data:image/png;base64,)" + base64(png) +
           "\"/>\n";
}

}  // namespace kerf::report
