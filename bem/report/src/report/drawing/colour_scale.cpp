#include "report/drawing/colour_scale.hpp"

#include <array>

#include "report/drawing/ticks.hpp"

namespace kerf::report {

namespace {

constexpr int most_bands = 27;
constexpr int n_shades = 4;

constexpr std::array ramp = {"#3b56a5", "#3786bf", "#4fb6bd", "#97d5a6", "#e2efa2",
                             "#fde08a", "#fbab5d", "#ee6f45", "#cc3545", "#931646"};

}  // namespace

ColourScale::ColourScale(const ValueRange& range) : range_(range) {
  if (!(range.high - range.low > range.noise)) return;
  const double least = (range.high - range.low) / (most_bands - 2);
  step_ = round_step(least);
  if (step_ / 2 >= least) step_ /= 2;  // 2.5 fills the gap between 2 and 5.
  // A value that misses the edge of a band by a hair does not get a band of its own.
  first_ = step_ * std::floor(range.low / step_ + 0.01);
  n_bands_ = std::max(2, static_cast<int>(std::ceil((range.high - first_) / step_ - 0.01)));
}

std::uint8_t ColourScale::colour_of(double value, double slope) const {
  // The nudge keeps a field that rests on the edge of a band, as 0 does, from speckling.
  const double level = std::clamp((value - first_) / step_ + 1e-3, 0.0, n_bands_ - 1e-6);
  const int band = static_cast<int>(level);
  const int edge = level - band < 0.5 ? band : band + 1;
  const double band_in_dots = step_ / slope;
  int shade = 0;
  if (edge > 0 && edge < n_bands_ && band_in_dots > 5) {
    const double distance = std::abs(level - edge) * band_in_dots;
    if (distance < 1.2) shade = n_shades - 1 - static_cast<int>(distance / 1.2 * (n_shades - 1));
  }
  return 1 + band * n_shades + shade;
}

Rgb ColourScale::band_colour(int band) const {
  const double place = (n_bands_ == 1 ? 0.3 : band / (n_bands_ - 1.0)) * (ramp.size() - 1);
  const auto below = std::min(static_cast<std::size_t>(place), ramp.size() - 2);
  return blend(to_rgb(ramp[below]), to_rgb(ramp[below + 1]), place - static_cast<double>(below));
}

std::vector<Rgb> ColourScale::palette() const {
  std::vector<Rgb> colours;
  for (int band = 0; band < n_bands_; ++band) {
    for (int shade = 0; shade < n_shades; ++shade) {
      colours.push_back(blend(band_colour(band), {255, 255, 255}, 0.15 * shade));
    }
  }
  return colours;
}

void ColourScale::draw_bar(Svg& svg, const Box& frame, std::string_view title) const {
  constexpr double width = 16;
  constexpr double cap = 14;
  const double height = std::min(frame.height() - 2 * cap, 420.0);
  const double band_height = height / n_bands_;
  const Complex foot(frame.high.real() + 18, frame.center().imag() + height / 2);
  const auto level = [&](double edge) { return foot - Complex(0, edge * band_height); };
  for (int band = 0; band < n_bands_; ++band) {
    svg.rectangle({level(band + 1), level(band) + Complex(width, 0.3)}, to_text(band_colour(band)));
  }
  const auto draw_cap = [&](int edge, int band, double rise) {
    svg.polygon({level(edge), level(edge) + width, level(edge) + Complex(width / 2, -rise)},
                to_text(band_colour(band)));
  };
  if (range_.is_open_below && n_bands_ > 1) draw_cap(0, 0, -cap);
  if (range_.is_open_above && n_bands_ > 1) draw_cap(n_bands_, n_bands_ - 1, cap);

  const Font font{.anchor = Anchor::start, .colour = colour::ink, .size = 11};
  if (n_bands_ == 1) {
    const double step = range_.noise > 0 ? std::pow(10, std::ceil(std::log10(range_.noise))) : 1;
    const double value = step * std::round((range_.low + range_.high) / 2 / step);
    svg.text(level(0.5) + width + 6.0, tick_label(value, step), font);
  }
  const double stride = band_height < 24 ? 2 : 1;
  for (int edge = 0; edge <= n_bands_ && n_bands_ > 1; ++edge) {
    if (std::fmod(std::round(first_ / step_) + edge, stride) != 0) continue;
    svg.text(level(edge) + width + 6.0, tick_label(first_ + edge * step_, step_), font);
  }
  svg.text({frame.high.real() + room - 12, frame.center().imag()}, title,
           {.colour = colour::ink, .size = 13, .is_upright = true});
}

}  // namespace kerf::report
