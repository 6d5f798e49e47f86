#include <algorithm>
#include <span>

#include <fmt/format.h>

#include "report/drawing/line_chart.hpp"
#include "report/page/sections.hpp"

namespace kerf::report {

namespace {

/// A chart has colours and a legend for this many.
constexpr std::size_t most_charted_cracks = 6;
/// A crack that is shorter than this, relative to the picture, gets a close-up.
constexpr double small_crack = 0.15;
/// Among more cracks the field is too coarse for a close-up.
constexpr std::size_t most_cracks_for_close_up = 200;

const Lists& points_of(const Records& cracks) {
  return std::get<Lists>(cracks["points"].values);
}

/// One crack's part of a column of all the points.
template <class T>
std::span<const T> along(const Records& cracks, std::size_t crack, const Column& column) {
  const std::vector<std::size_t>& offsets = points_of(cracks).offsets;
  return std::span(column.as<T>()).subspan(offsets[crack], offsets[crack + 1] - offsets[crack]);
}

std::span<const Point> line_of(const Records& cracks, std::size_t crack) {
  return along<Point>(cracks, crack, (*points_of(cracks).records)["position"]);
}

double largest_size(std::span<const double> values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

/// Of the crack with the most loaded tip, if it is hard to see in the whole.
Html close_up(const Description& description, const Scene& scene) {
  const Records& tips = description.tips.records;
  const Records& cracks = description.cracks.records;
  if (tips.size() == 0 || cracks.size() > most_cracks_for_close_up) return {};
  const std::vector<double>& rates = tips["energy_release_rate"].as<double>();
  const Complex tip =
      to_complex(tips["position"].as<Point>()[std::ranges::max_element(rates) - rates.begin()]);
  const auto distance = [&](std::span<const Point> line) {
    return std::min(std::abs(to_complex(line.front()) - tip),
                    std::abs(to_complex(line.back()) - tip));
  };
  std::span<const Point> nearest = line_of(cracks, 0);
  for (std::size_t crack = 1; crack < cracks.size(); ++crack) {
    if (distance(line_of(cracks, crack)) < distance(nearest)) nearest = line_of(cracks, crack);
  }
  Box box;
  for (const Point point : nearest) box.add(to_complex(point));
  if (box.size() > small_crack * scene.window.size()) return {};
  const Complex half = box.size() * Complex(1.8, 1.25);
  const Complex center = (box.center() + tip) / 2.0;
  return deformed_figure(description.fields, scene, {center - half, center + half},
                         "A close-up of the crack with the most loaded tip.");
}

Series series_of(const Records& cracks, std::size_t crack, const Column& jump) {
  const double length = cracks["length"].as<double>()[crack];
  const Digits digits{length, 1e-3};
  const Point start = line_of(cracks, crack).front();
  Series series{fmt::format("{}, from ({}, {})", cracks["name"].as<std::string>()[crack],
                            digits.trimmed(start.x), digits.trimmed(start.y)),
                {}};
  const std::span<const double> values = along<double>(cracks, crack, jump);
  const double step = length / static_cast<double>(values.size() - 1);
  for (const double value : values) {
    series.points.push_back({step * static_cast<double>(series.points.size()), value});
  }
  return series;
}

/// One component of the jump, along the cracks on which it is largest.
Html jump_chart(const Records& cracks, const Column& jump, double noise) {
  std::vector<std::pair<double, std::size_t>> order;
  for (std::size_t crack = 0; crack < cracks.size(); ++crack) {
    const double largest = largest_size(along<double>(cracks, crack, jump));
    if (largest > noise) order.emplace_back(-largest, crack);
  }
  if (order.empty()) return {};
  std::ranges::sort(order);
  const bool has_all = order.size() <= most_charted_cracks;
  order.resize(std::min(order.size(), most_charted_cracks));
  std::vector<Series> series;
  series.reserve(order.size());
  for (const auto& [size, crack] : order) series.push_back(series_of(cracks, crack, jump));
  return figure(line_chart({"Distance along the crack"}, {jump.labels.front()}, series),
                jump.caption + (has_all ? "." : ", on the cracks where it is largest."));
}

Html jump_charts(const Description& description) {
  const Records& cracks = description.cracks.records;
  std::vector<const Column*> jumps = points_of(cracks).records->flattened();
  std::erase_if(jumps, [](const Column* column) { return column->labels.empty(); });
  double largest = 0;
  for (const Column* jump : jumps) largest = std::max(largest, largest_size(jump->as<double>()));
  Html charts;
  for (const Column* jump : jumps)
    charts += jump_chart(cracks, *jump, description.jump_noise * largest);
  return charts;
}

}  // namespace

Html crack_section(const Description& description, const Scene& scene) {
  if (description.cracks.records.size() == 0) return {};
  return listing_section(description.tips, scene) + close_up(description, scene) +
         side_by_side(jump_charts(description));
}

}  // namespace kerf::report
