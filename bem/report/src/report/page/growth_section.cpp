#include <numeric>

#include "report/drawing/crack_plots.hpp"
#include "report/drawing/line_chart.hpp"
#include "report/page/sections.hpp"

namespace kerf::report {

namespace {

constexpr std::size_t most_charted_paths = 6;

/// The paths of the tips that went furthest, in the order of Growth::paths.
std::vector<int> longest_paths(const Growth& growth) {
  std::vector<double> extensions(growth.paths.size());
  for (const GrowthStep& step : growth.steps) {
    for (const GrowingTip& tip : step.tips) extensions[tip.path] = tip.extension;
  }
  std::vector<int> paths(growth.paths.size());
  std::iota(paths.begin(), paths.end(), 0);
  std::ranges::stable_sort(paths, [&](int a, int b) { return extensions[a] > extensions[b]; });
  paths.resize(std::min(paths.size(), most_charted_paths));
  std::ranges::sort(paths);
  return paths;
}

/// For each path, the series of point_of(step, tip).
template <class PointOf>
std::vector<Series> series_of(const Growth& growth, const std::vector<int>& paths,
                              const PointOf& point_of) {
  std::vector<Series> all;
  for (const int path : paths) {
    Series& series =
        all.emplace_back(Series{label_of(growth.paths[path]), {}, Series::Style::marked});
    for (const GrowthStep& step : growth.steps) {
      const auto tip = std::ranges::find(step.tips, path, &GrowingTip::path);
      if (tip != step.tips.end()) series.points.push_back(point_of(step, *tip));
    }
  }
  return all;
}

Html intensity_chart(const Growth& growth, std::optional<double> toughness,
                     const std::vector<int>& paths) {
  std::vector<Series> series =
      series_of(growth, paths, [](const GrowthStep&, const GrowingTip& tip) {
        return Point{tip.crack_length, tip.K_eq};
      });
  Box data;
  for (const Series& one : series) {
    for (const Point point : one.points) data.add(to_complex(point));
  }
  // A toughness far above every K would flatten the curves.
  if (toughness && *toughness < 3 * data.high.imag()) {
    series.push_back({"Toughness",
                      {{data.low.real(), *toughness}, {data.high.real(), *toughness}},
                      Series::Style::limit});
  }
  return figure(line_chart({"Crack length"}, {"Equivalent K"}, series),
                "K_eq at each tip, under the full load.");
}

Html life_chart(const Growth& growth, const std::vector<int>& paths) {
  if (!growth.cycles) return {};
  const std::vector<Series> series =
      series_of(growth, paths, [](const GrowthStep& step, const GrowingTip& tip) {
        return Point{step.cycles.value_or(missing), tip.crack_length};
      });
  return figure(line_chart({"Cycles"}, {"Crack length"}, series),
                "The length of each tip's crack over the life.");
}

}  // namespace

Html growth_section(const GrowthSummary& summary, const Scene& scene) {
  const Growth& growth = summary.growth;
  const std::vector<int> paths = longest_paths(growth);
  Html html = paragraph(summary.sentence +
                        " The other sections show the cracks as they are after the last step.");
  if (!scene.curves.empty()) {
    html += figure(path_plot(scene, growth, paths), "The path of each tip. Circles mark steps.");
  }
  std::string note =
      "The leading tip is the one with the largest equivalent factor, K_eq. A crack's length is "
      "that of its whole group. growth.csv has every tip at every step.";
  if (paths.size() < growth.paths.size()) note += " The charts show the tips that went furthest.";
  return html +
         side_by_side(intensity_chart(growth, summary.toughness, paths) +
                      life_chart(growth, paths)) +
         table_of(summary.steps, "") + paragraph(note);
}

}  // namespace kerf::report
