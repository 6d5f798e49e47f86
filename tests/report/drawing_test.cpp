// The parts of pictures.

#include <png.h>

#include <algorithm>
#include <random>

#include <gmock/gmock.h>

#include "report/drawing/line_chart.hpp"
#include "report/drawing/raster.hpp"
#include "report/drawing/ticks.hpp"

namespace kerf::report {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

std::vector<std::string> labels_of(const std::vector<Tick>& ticks) {
  std::vector<std::string> labels(ticks.size());
  std::ranges::transform(ticks, labels.begin(), &Tick::label);
  return labels;
}

TEST(Ticks, AreRoundAndDistinct) {
  EXPECT_THAT(labels_of(linear_ticks(-0.25, 0.45, 220)),
              ElementsAre("\u22120.2", "0", "0.2", "0.4"));
  EXPECT_THAT(labels_of(linear_ticks(1e6, 1e6 + 1, 110)),
              ElementsAre("1000000", "1000000.5", "1000001"));
  EXPECT_THAT(labels_of(logarithmic_ticks(-6.2, -3.9, 200)), ElementsAre("1e-6", "1e-5", "0.0001"));
}

TEST(LineChart, CopesWithNoPointOnePointAndPointsOffItsAxes) {
  for (const std::vector<Point>& points :
       {std::vector<Point>{}, {{1, 1}}, {{0, 0}, {5, -1}, {10, 1}, {20, missing}}}) {
    const std::string svg = line_chart({"n", true}, {"e", true}, {{"a<", points}});
    EXPECT_THAT(svg, HasSubstr("a&lt;"));
    EXPECT_THAT(svg, Not(::testing::AnyOf(HasSubstr("nan"), HasSubstr("inf"))));
  }
}

TEST(Raster, ReadsBackFromItsPngWithAClearBackground) {
  for (const int n_colours : {1, 200}) {  // libpng packs the dots of a short palette.
    Raster raster({0, {4, 2}});
    raster.fill({Complex(0, 0), {2, 0}, {0, 2}}, {}, [&](double, double) { return n_colours; });
    std::vector<Rgb> palette(n_colours);
    palette.back() = {10, 20, 30};
    const std::string bytes = raster.png(palette);

    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    ASSERT_TRUE(png_image_begin_read_from_memory(&image, bytes.data(), bytes.size()));
    image.format = PNG_FORMAT_RGBA;
    std::vector<std::array<std::uint8_t, 4>> dots(std::size_t{image.width} * image.height);
    ASSERT_TRUE(png_image_finish_read(&image, nullptr, dots.data(), 0, nullptr));
    ASSERT_EQ(dots.size(), 8 * 4);
    EXPECT_THAT(dots.front(), ElementsAre(10, 20, 30, 255));
    EXPECT_EQ(dots.back()[3], 0);
  }
}

TEST(Svg, TheSizeOfManyLinesIsBounded) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> uniform(0, 400);
  std::vector<Polyline> lines(100'000);
  for (Polyline& line : lines) {
    const Complex start(uniform(random), uniform(random));
    line = {start, start + 2.0};
  }
  Svg svg({400, 400}, "");
  svg.lines(lines, {}, {0, {400, 400}});
  EXPECT_THAT(svg.finish().size(), ::testing::AllOf(::testing::Gt(20'000), ::testing::Lt(250'000)));
}

}  // namespace
}  // namespace kerf::report
