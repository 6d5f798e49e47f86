#include "report/drawing/labels.hpp"

#include <optional>

#include "io/encoding.hpp"

namespace kerf::report {

namespace {

constexpr double font_size = 13;

struct Placement {
  Complex foot;
  Complex rim;  ///< Where the line from the foot meets the box.
  Box box;
};

Placement place(Complex foot, Complex direction, double distance, Complex half_size) {
  const Complex rim = foot + distance * direction;
  const double reach = 1 / std::max(std::abs(direction.real()) / half_size.real(),
                                    std::abs(direction.imag()) / half_size.imag());
  const Complex center = rim + reach * direction;
  return {foot, rim, {center - half_size, center + half_size}};
}

std::optional<Placement> best_placement(const Label& label, Complex half_size, const Box& frame,
                                        const std::vector<Box>& taken, const Polyline& obstacles) {
  const std::vector<Station> stations = stations_along(label.lines, 1e-3, 12);
  std::optional<Placement> best;
  double least = infinity;
  for (int i = 0; i < std::ssize(stations); ++i) {
    for (const int attempt : {0, 1, 2, 3, 4, 5}) {
      const double sign = attempt % 2 == 0 ? 1 : -1;
      const int n_steps_out = attempt / 2;
      const Placement placement = place(stations[i].position, sign * stations[i].normal,
                                        label.clearance + 20.0 * n_steps_out, half_size);
      const Box& box = placement.box;
      if (!frame.contains(box.low) || !frame.contains(box.high) ||
          std::ranges::any_of(taken, [&](const Box& other) { return other.overlaps(box); })) {
        continue;
      }
      const Box rim = box.widened(3);
      const bool covers =
          std::ranges::any_of(obstacles, [&](Complex z) { return rim.contains(z); });
      const double cost =
          (covers ? 100 : 0) + 5 * attempt + std::abs(i - (std::ssize(stations) - 1) / 2.0);
      if (cost >= least) continue;
      least = cost;
      best = placement;
    }
  }
  return best;
}

}  // namespace

std::vector<Station> stations_along(const std::vector<Polyline>& lines, double spacing, int most) {
  double total = 0;
  for (const Polyline& line : lines) {
    for (std::size_t i = 1; i < line.size(); ++i) total += std::abs(line[i] - line[i - 1]);
  }
  const double step = total / std::clamp<double>(std::round(total / spacing), 1, most);
  std::vector<Station> stations;
  double ahead = step / 2;
  for (std::size_t k = 0; k < lines.size() && step > 0; ++k) {
    for (std::size_t i = 1; i < lines[k].size(); ++i) {
      const Complex start = lines[k][i - 1];
      const double length = std::abs(lines[k][i] - start);
      while (ahead < length) {
        const Complex along = (lines[k][i] - start) / length;
        stations.push_back(
            {start + ahead * along, Complex(0, 1) * along, k, 2 * ahead < length ? i - 1 : i});
        ahead += step;
      }
      ahead -= length;
    }
  }
  return stations;
}

void draw_labels(Plot& plot, const std::vector<Label>& labels) {
  const std::size_t count = std::min(labels.size(), most_labels);
  Polyline obstacles;
  for (std::size_t i = 0; i < count; ++i) {
    for (const Station& station : stations_along(labels[i].lines, 6, 500)) {
      obstacles.push_back(station.position);
    }
  }
  std::vector<Box> taken;
  for (std::size_t i = 0; i < count; ++i) {
    const std::string text = shortened(labels[i].text, 24);
    if (text.empty()) continue;
    const Font font{.colour = labels[i].colour, .size = font_size, .has_halo = true};
    const Complex half_size(0.45 * font.width(text) + 3, 0.7 * font_size);
    const auto placement = best_placement(labels[i], half_size, plot.frame(), taken, obstacles);
    if (!placement) continue;
    taken.push_back(placement->box);
    plot.svg().line({placement->foot, placement->rim}, {labels[i].colour, 0.6});
    plot.svg().text(placement->box.center(), text, font);
  }
}

}  // namespace kerf::report
