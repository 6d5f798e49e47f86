#include "report/drawing/plot.hpp"

#include <utility>

#include "io/encoding.hpp"
#include "report/drawing/ticks.hpp"

namespace kerf::report {

namespace {

constexpr double page_width = 900;
constexpr double left_margin = 72;
constexpr double tallest_frame = 600;
constexpr Complex smallest_frame{360, 260};

constexpr std::size_t most_entries = 10;
constexpr double row_height = 20;
constexpr double sample_length = 18;

double scale_of(const Box& window, const PlotLayout& layout) {
  if (!(window.size() > 0)) return 1;
  return std::min((page_width - left_margin - layout.right - 2 * layout.padding) / window.width(),
                  (tallest_frame - 2 * layout.padding) / window.height());
}

Box frame_of(const Box& window, double scale, double padding) {
  const Complex corner(left_margin, 14);
  const auto side = [&](double length, double least) {
    return std::round(std::max(least, scale * length + 2 * padding));
  };
  return {corner, corner + Complex(side(window.width(), smallest_frame.real()),
                                   side(window.height(), smallest_frame.imag()))};
}

}  // namespace

Legend::Legend(std::vector<LegendEntry> entries, double width) : entries_(std::move(entries)) {
  entries_.resize(std::min(entries_.size(), most_entries));
  Complex next(0, row_height / 2);
  for (LegendEntry& entry : entries_) {
    entry.label = shortened(entry.label, 40);
    const double length = sample_length + 6 + Font{}.width(entry.label);
    if (next.real() > 0 && next.real() + length > width) next = {0, next.imag() + row_height};
    offsets_.push_back(next);
    next += length + 10;
  }
}

double Legend::height() const {
  return offsets_.empty() ? 0 : offsets_.back().imag() + row_height / 2;
}

void Legend::draw(Svg& svg, Complex top_left) const {
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    const Complex at = top_left + offsets_[i];
    svg.line({at, at + sample_length}, entries_[i].stroke);
    svg.text(at + sample_length + 6.0, entries_[i].label, {.anchor = Anchor::start});
  }
}

Plot::Plot(std::string_view title, const Box& window, const PlotLayout& layout)
    : center_(window.size() >= 0 ? window.center() : 0),
      scale_(scale_of(window, layout)),
      frame_(frame_of(window, scale_, layout.padding)),
      legend_(layout.legend, frame_.width()),
      svg_(frame_.high + Complex(layout.right, 32 + legend_.height()), title) {}

Polyline Plot::to_pixels(Polyline points) const {
  for (Complex& point : points) point = to_pixels(point);
  return points;
}

std::string Plot::finish() {
  const Complex half = (frame_.high - frame_.low) / (2 * scale_);
  const Box box{center_ - half, center_ + half};
  draw_axes(svg_, frame_, linear_ticks(box.low.real(), box.high.real(), frame_.width()),
            linear_ticks(box.low.imag(), box.high.imag(), frame_.height()));
  legend_.draw(svg_, {frame_.low.real(), frame_.high.imag() + 28});
  return svg_.finish();
}

}  // namespace kerf::report
