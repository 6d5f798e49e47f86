#include <kerf/bem/outline.hpp>

#include <algorithm>
#include <map>
#include <span>
#include <utility>

#include "bem/analysis/outcome.hpp"

namespace kerf {
namespace {

using bem::Complex;
using bem::count_of;
using bem::Curve;
using bem::Mark;
using bem::Model;
using bem::pi;
using bem::Stretch;
using bem::to_point;

constexpr double most_points = 200'000;
constexpr double steps_per_size = 200;
constexpr double largest_turn = 2 * pi / 180;

/// Whether the fields change so fast at an end of the curve that samples should crowd there.
bool is_sharp(const Model& model, const Curve& curve, int end) {
  return curve.ends[end] != 0 || model.vertices[curve.vertices[end]].exponent < 0.9;
}

double wanted_steps(const Model& model, const Curve& curve) {
  double turn = 0;
  for (int i = 0; i < 8 && !curve.path.segment().is_straight(); ++i) {
    turn += std::abs(std::arg(curve.path.tangent(Mark::at((i - 3) / 4.0)) /
                              curve.path.tangent(Mark::at((i - 4) / 4.0))));
  }
  const double even = steps_per_size * curve.path.length() / model.size;
  const bool is_graded = is_sharp(model, curve, 0) || is_sharp(model, curve, 1);
  return std::max(even, turn / largest_turn) * (is_graded ? pi / 2 : 1) + (is_graded ? 20 : 0);
}

/// Steps are equal in an angle whose cosine gives the parameter, which suits a square root.
std::vector<Mark> marks_on(const Model& model, const Curve& curve, int n_steps) {
  const double from = is_sharp(model, curve, 0) ? -pi / 2 : 0;
  const double to = is_sharp(model, curve, 1) ? pi / 2 : 0;
  std::vector<Mark> marks{Mark::at_end(0)};
  for (int i = 1; i < n_steps; ++i) {
    double share = 1.0 * i / n_steps;
    if (from != to) {
      share =
          (std::sin(from + share * (to - from)) - std::sin(from)) / (std::sin(to) - std::sin(from));
    }
    marks.push_back(Mark::at(2 * share - 1));
  }
  marks.push_back(Mark::at_end(1));
  return marks;
}

/// Adds the ends of the contact stretches to the marks, and returns the state between each two.
std::vector<ContactState> add_contact(std::span<const Stretch> stretches,
                                      std::vector<Mark>& marks) {
  std::vector<ContactState> states;
  if (stretches.empty()) return states;
  for (const Stretch& stretch : stretches) marks.push_back(stretch.to);
  std::ranges::sort(marks, [](Mark a, Mark b) { return a - b < 0; });
  marks.erase(std::unique(marks.begin(), marks.end(), [](Mark a, Mark b) { return a - b == 0; }),
              marks.end());
  for (std::size_t i = 1; i < marks.size(); ++i) {
    while (stretches.size() > 1 && marks[i] - stretches[0].to > 0) stretches = stretches.subspan(1);
    const bem::Grip grip = stretches[0].grip;
    states.push_back(grip == bem::Grip::open    ? ContactState::open
                     : grip == bem::Grip::stick ? ContactState::stick
                                                : ContactState::slip);
  }
  return states;
}

/// The number that materials_at() gives to each region of the model.
std::vector<int> material_numbers(const Model& model) {
  std::map<std::vector<double>, int> numbers{{model.statement->physics->constants(), 0}};
  for (int m = 0; m < count_of(model.statement->materials); ++m) {
    numbers.emplace(model.statement->materials[m].physics->constants(), m + 1);
  }
  std::vector<int> of_regions;
  of_regions.reserve(model.regions.size());
  for (const bem::Region& region : model.regions) {
    of_regions.push_back(numbers.at(region.physics->constants()));
  }
  return of_regions;
}

Complex position_at(const Model& model, const Curve& curve, Mark mark) {
  return mark.distance == 0 ? model.vertices[curve.vertices[mark.end]].position
                            : curve.path.place(mark).position();
}

/// A point of one side of a curve.
struct Station {
  int curve;
  int side;
  Mark mark;
  /// Where to evaluate the fields so as to get their limits from this side.
  Point probe = {};
  bool has_gradient = true;
  /// Whether the faces of a crack touch here.
  bool is_shut = false;
};

/// Whether the gradient is finite in the wedge that lies on one side of a curve's end.
bool is_bounded(const bem::Vertex& vertex, const Curve& curve, int end, int side) {
  for (const bem::Sector& sector : vertex.sectors) {
    const bem::Arm arm = sector.arms[side == end ? 0 : 1];
    if (arm.face == curve.faces[side] && arm.end == end) return sector.exponent > 1 - 1e-6;
  }
  return false;
}

Station station_at(const Model& model, int c, int side, Mark mark) {
  const Curve& curve = model.curves[c];
  const Complex position = position_at(model, curve, mark);
  Station station{c, side, mark, to_point(position)};
  const bool has_two_sides = curve.faces[1] >= 0;
  const double length = curve.path.length();
  // Just enough for rounding not to decide the side.
  const double offset = 64 * bem::epsilon * (length + bem::modulus(position));
  if (mark.distance == 0) {
    const bem::Vertex& vertex = model.vertices[curve.vertices[mark.end]];
    const bool is_simple_corner =
        !has_two_sides && vertex.sectors.size() == 1 && !vertex.sectors[0].value_jumps;
    if (vertex.sectors.empty() || is_simple_corner) return station;
    // The vertex has several limits, so step along the curve to pick this one.
    station.has_gradient = vertex.exponent > 0 && is_bounded(vertex, curve, mark.end, side);
    const double step = std::max(station.has_gradient ? 1e-7 : 1e-10, 100 * offset / length);
    mark.distance = std::min(2 * step, 0.1);
  } else if (!has_two_sides) {
    return station;
  }
  const double shift = has_two_sides ? (side == 0 ? -offset : offset) : 0;
  station.probe = to_point(curve.path.place(mark).position() +
                           shift * bem::normal_of(curve.path.tangent(mark)));
  return station;
}

/// The load on a side, with prescribed components as given and the others from `computed`.
std::optional<Complex> load_at(const Model& model, const Station& station,
                               std::optional<Complex> computed) {
  const Curve& curve = model.curves[station.curve];
  if (curve.is_interface || station.is_shut || curve.condition.holds_any() ||
      curve.condition.find(bem::Key::robin) != nullptr) {
    return computed;
  }
  // Data may be infinite at an end, where the solver never reads them.
  try {
    return curve.prescription(station.mark, station.side == 0 ? 1 : -1).load;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

PotentialSide side_of(const Model& model, const Station& station, PotentialProbe probe,
                      Vector normal) {
  if (!station.has_gradient) probe.gradient.reset();
  std::optional<Complex> flux;
  if (const auto& gradient = probe.gradient) {
    const double k = model.physics_of(model.curves[station.curve].faces[station.side]).stiffness();
    flux = k * (gradient->x * normal.x + gradient->y * normal.y);
  }
  flux = load_at(model, station, flux);
  return {probe, flux ? std::optional(flux->real()) : std::nullopt};
}

ElasticSide side_of(const Model& model, const Station& station, ElasticProbe probe, Vector normal) {
  if (!station.has_gradient) probe.stress.reset();
  std::optional<Complex> traction;
  if (const auto& stress = probe.stress) {
    traction = {stress->xx * normal.x + stress->xy * normal.y,
                stress->xy * normal.x + stress->yy * normal.y};
  }
  traction = load_at(model, station, traction);
  return {probe, traction ? std::optional(to_point(*traction)) : std::nullopt};
}

/// Adds the curve without its sides, and the stations that will give those.
template <class Side>
OutlineCurve<Side> sample(const bem::Outcome& outcome, int c, int n_steps,
                          std::vector<Station>& stations) {
  const Model& model = outcome.model();
  const Curve& curve = model.curves[c];
  OutlineCurve<Side> sampled;
  sampled.name = model.name_of(curve);
  const int n_sides = curve.faces[1] < 0 ? 1 : 2;
  if (n_sides == 2) sampled.kind = curve.is_crack ? CurveKind::crack : CurveKind::electrode;
  if (curve.is_interface) sampled.kind = CurveKind::interface;
  for (const bem::Assignment* part : curve.condition.parts()) {
    if (part->key != bem::Key::crack) sampled.conditions.push_back(bem::name_of(part->key));
  }
  std::vector<Mark> marks = marks_on(model, curve, n_steps);
  if (const auto& stretches = outcome.results().densities.stretches; !stretches.empty()) {
    sampled.contact = add_contact(stretches[c], marks);
  }
  for (std::size_t i = 0; i < marks.size(); ++i) {
    const Mark mark = marks[i];
    const bool is_shut = !sampled.contact.empty() &&
                         sampled.contact[std::min(i, marks.size() - 2)] != ContactState::open;
    sampled.points.push_back(to_point(position_at(model, curve, mark)));
    sampled.normals.push_back(to_point(bem::normal_of(curve.path.tangent(mark))));
    for (int side = 0; side < n_sides; ++side) {
      stations.emplace_back(station_at(model, c, side, mark)).is_shut = is_shut;
    }
  }
  return sampled;
}

template <class Side, class S>
Outline<Side> outline_of(const S& solution) {
  const Model& model = solution.outcome().model();
  std::vector<double> steps;
  double total = 0;
  for (const Curve& curve : model.curves) total += steps.emplace_back(wanted_steps(model, curve));
  const double share = std::min(1.0, most_points / total);

  Outline<Side> result{model.remote ? Domain::exterior : Domain::interior, {}};
  const std::vector<int> materials = material_numbers(model);
  std::vector<Station> stations;
  for (int c = 0; c < count_of(model.curves); ++c) {
    // An even number puts a sample in the middle.
    const int n_steps = 2 * std::max(1, static_cast<int>(std::lround(share * steps[c] / 2)));
    OutlineCurve<Side>& curve =
        result.curves.emplace_back(sample<Side>(solution.outcome(), c, n_steps, stations));
    const auto [left, right] = model.curves[c].regions;
    curve.left_material = materials[left];
    if (curve.kind != CurveKind::boundary) curve.right_material = materials[right];
  }

  std::vector<Point> points;
  points.reserve(stations.size());
  for (const Station& station : stations) points.push_back(station.probe);
  auto probes = solution.evaluate(points);
  for (int i = 0; i < count_of(stations); ++i) {
    OutlineCurve<Side>& curve = result.curves[stations[i].curve];
    const bool is_left = stations[i].side == 0;
    std::vector<Side>& sides = is_left ? curve.left : curve.right;
    const Vector normal = curve.normals[sides.size()];
    probes[i].position = curve.points[sides.size()];
    sides.push_back(
        side_of(model, stations[i], probes[i], is_left ? normal : Vector{-normal.x, -normal.y}));
  }
  return result;
}

}  // namespace

Outline<PotentialSide> outline(const PotentialSolution& solution) {
  return outline_of<PotentialSide>(solution);
}

Outline<ElasticSide> outline(const ElasticSolution& solution) {
  return outline_of<ElasticSide>(solution);
}

std::vector<int> materials_at(const Solution& solution, const std::vector<Point>& points) {
  const Model& model = solution.outcome().model();
  const std::vector<int> of_regions = material_numbers(model);
  const bem::Locator locator(model);
  std::vector<int> materials(points.size(), -1);
  for (std::size_t i = 0; i < points.size(); ++i) {
    const auto [x, y] = points[i];
    if (!std::isfinite(x * x + y * y)) continue;
    const bem::Location location = locator.locate({x, y});
    if (location.kind == bem::Location::Kind::inside) materials[i] = of_regions[location.index];
  }
  return materials;
}

}  // namespace kerf
