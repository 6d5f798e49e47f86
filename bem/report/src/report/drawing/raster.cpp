#include "report/drawing/raster.hpp"

#include <png.h>

#include <charconv>
#include <stdexcept>

namespace kerf::report {

namespace {

constexpr double dots_per_pixel = 2;
/// Triangles grow by this many dots, which closes the hairline between two that nearly meet.
constexpr double overlap = 0.3;

/// The whole numbers between two bounds and below `count`, as the first and the last.
std::array<int, 2> covered(double from, double to, int count) {
  return {static_cast<int>(std::clamp<double>(std::ceil(from), 0, count)),
          static_cast<int>(std::clamp<double>(std::floor(to), -1, count - 1))};
}

}  // namespace

Rgb to_rgb(std::string_view text) {
  Rgb colour{};
  for (std::size_t k = 0; k < 3; ++k) {
    const std::string_view digits = text.substr(1 + 2 * k, 2);
    std::from_chars(digits.data(), digits.data() + digits.size(), colour[k], 16);
  }
  return colour;
}

std::string to_text(Rgb colour) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string text = "#";
  for (const std::uint8_t part : colour) text += {digits[part / 16], digits[part % 16]};
  return text;
}

Rgb blend(Rgb from, Rgb to, double share) {
  for (int k = 0; k < 3; ++k) from[k] = std::lround(from[k] + share * (to[k] - from[k]));
  return from;
}

Raster::Raster(const Box& box)
    : box_(box),
      width_(std::max(1L, std::lround(dots_per_pixel * box.width()))),
      height_(std::max(1L, std::lround(dots_per_pixel * box.height()))),
      dots_(index_of(0, height_)) {}

Complex Raster::to_dots(Complex pixel) const {
  const Complex offset = pixel - box_.low;
  return {offset.real() * width_ / box_.width() - 0.5,
          offset.imag() * height_ / box_.height() - 0.5};
}

void Raster::draw(const Polyline& line, std::uint8_t colour) {
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Complex start = to_dots(line[i - 1]);
    const Complex step = to_dots(line[i]) - start;
    const int n = 1 + static_cast<int>(std::min(std::abs(step), 1e5));
    for (int k = 0; k <= n; ++k) {
      const Complex z = start + step * (1.0 * k / n) + Complex(0.5, 0.5);
      if (z.real() >= 0 && z.real() < width_ && z.imag() >= 0 && z.imag() < height_) {
        dots_[index_of(static_cast<int>(z.real()), static_cast<int>(z.imag()))] = colour;
      }
    }
  }
}

const std::vector<Raster::Run>& Raster::runs_in(const std::array<Complex, 3>& corners) {
  runs_.clear();
  Box box;
  for (const Complex corner : corners) box.add(corner);
  const auto [top, bottom] = covered(box.low.imag() - overlap, box.high.imag() + overlap, height_);
  for (int y = top; y <= bottom; ++y) {
    const double level = std::clamp<double>(y, box.low.imag(), box.high.imag());
    Box crossings;
    for (int k = 0; k < 3; ++k) {
      const Complex a = corners[k];
      const Complex b = corners[(k + 1) % 3];
      if (a.imag() != b.imag() && (a.imag() - level) * (b.imag() - level) <= 0) {
        crossings.add(a + (level - a.imag()) / (b.imag() - a.imag()) * (b - a));
      }
    }
    const auto [first, last] =
        covered(crossings.low.real() - overlap, crossings.high.real() + overlap, width_);
    runs_.push_back({y, first, last});
  }
  return runs_;
}

std::string Raster::png(const std::vector<Rgb>& palette) const {
  constexpr std::uint8_t opaque = 255;
  std::vector<std::uint8_t> colours = {255, 255, 255, 0};
  for (const auto [red, green, blue] : palette)
    colours.insert(colours.end(), {red, green, blue, opaque});

  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = width_;
  image.height = height_;
  image.format = PNG_FORMAT_RGBA_COLORMAP;
  image.colormap_entries = 1 + palette.size();
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
  std::string bytes(size, '\0');
  if (png_image_write_to_memory(&image, bytes.data(), &size, 0, dots_.data(), 0, colours.data()) ==
      0) {
    throw std::runtime_error(std::string("cannot encode a picture: ") + image.message);
  }
  bytes.resize(size);
  return bytes;
}

}  // namespace kerf::report
