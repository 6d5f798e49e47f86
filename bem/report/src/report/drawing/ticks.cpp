#include "report/drawing/ticks.hpp"

#include <fmt/format.h>

namespace kerf::report {

namespace {

constexpr double pixels_per_tick = 55;

}  // namespace

double round_step(double least) {
  const double power = std::pow(10.0, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= least * (1 - 1e-9)) return factor * power;
  }
  return 10 * power;
}

std::string tick_label(double value, double step) {
  if (std::abs(value) < 1e-6 * step) return "0";
  const int digits = 2 + static_cast<int>(std::log10(std::max(1.0, std::abs(value) / step)));
  std::string text = fmt::format("{:.{}g}", value, std::clamp(digits, 5, 16));
  if (const std::size_t e = text.find('e'); e != std::string::npos) {
    text = text.substr(0, e + 1) + std::to_string(std::stoi(text.substr(e + 1)));
  }
  return value < 0 ? "\u2212" + text.substr(1) : text;
}

std::vector<Tick> linear_ticks(double from, double to, double pixels) {
  const double step = round_step((to - from) / std::max(2.0, pixels / pixels_per_tick));
  std::vector<Tick> ticks;
  const double first = std::ceil(from / step - 1e-9);
  for (int k = 0; k < 100 && (first + k) * step <= to + 1e-9 * step; ++k) {
    const double value = (first + k) * step;
    ticks.push_back({(value - from) / (to - from), tick_label(value, step)});
  }
  return ticks;
}

std::vector<Tick> logarithmic_ticks(double from, double to, double pixels) {
  std::vector<Tick> ticks;
  const double per_decade = pixels / (to - from);
  if (to - from < 0.8) {
    const double start = std::pow(10.0, from);
    const double end = std::pow(10.0, to);
    ticks = linear_ticks(start, end, pixels);
    for (Tick& tick : ticks) {
      tick.share = (std::log10(start + tick.share * (end - start)) - from) / (to - from);
    }
    return ticks;
  }
  const int stride = static_cast<int>(std::ceil(0.6 * pixels_per_tick / per_decade));
  for (int decade = static_cast<int>(std::floor(from)); decade <= to; ++decade) {
    for (const double factor : {1, 2, 5}) {
      const double exponent = decade + std::log10(factor);
      const bool has_room = factor == 1 ? decade % stride == 0 : per_decade > 2 * pixels_per_tick;
      if (!has_room || exponent < from || exponent > to) continue;
      const double value = factor * std::pow(10.0, decade);
      ticks.push_back({(exponent - from) / (to - from), tick_label(value, value)});
    }
  }
  return ticks;
}

void draw_axes(Svg& svg, const Box& frame, const std::vector<Tick>& x, const std::vector<Tick>& y) {
  const Stroke stroke{colour::rule};
  const Complex origin(frame.low.real(), frame.high.imag());
  svg.frame(frame, stroke);
  double free_from = -infinity;
  for (const Tick& tick : x) {
    const Complex at = origin + tick.share * frame.width();
    svg.line({at, at + Complex(0, 4)}, stroke);
    const double half_width = Font{}.width(tick.label) / 2;
    if (at.real() - half_width < free_from) continue;
    free_from = at.real() + half_width + 6;
    svg.text(at + Complex(0, 14), tick.label, {.size = 11});
  }
  for (const Tick& tick : y) {
    const Complex at = origin - Complex(0, tick.share * frame.height());
    svg.line({at, at - 4.0}, stroke);
    svg.text(at - 7.0, tick.label, {.anchor = Anchor::end, .size = 11});
  }
}

}  // namespace kerf::report
