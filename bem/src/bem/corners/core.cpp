#include "bem/corners/core.hpp"

#include <algorithm>

namespace kerf::bem {
namespace {

/// Below this exponent, grading to h^(2 lambda) takes over twice the levels that lead to a core.
constexpr double limit_exponent = 0.2;
/// Curves that leave a vertex at a smaller angle to each other, in radians, may form a cusp, which
/// does not look the same on all levels.
constexpr double cusp_angle = 1e-3;
/// What varies over a length L changes the results by h / L at most. That is kept to this share of
/// the tolerance, and to the second number whatever the tolerance.
constexpr double length_share = 0.1;
constexpr double longest_core = 1e-4;
/// A probe is this many times h from the vertex or more, and so lies beside ordinary rings.
constexpr double probe_clearance = core_ratio * core_ratio * core_ratio;
/// A ring ends at least this many times as far from the vertex as it starts.
constexpr double narrowest_ring = 1.5;
/// The arms of a core agree in their lengths to this share, which is rounding.
constexpr double length_slack = 16 * epsilon;
/// Each node gains this factor on a ring: its Bernstein radius is 3, and collocation gains 4.2 in
/// the results. Each moment gains the Bernstein radius of 4 h on [0, h].
constexpr double ring_gain = 4;
constexpr double moment_gain = 13.9;
/// At the last of these orders, the error of a ring is rounding.
constexpr int least_order = 4 + order_gap;
constexpr int most_order = 22;

double exponent_of(const Vertex& vertex) {
  double exponent = infinity;
  for (const Sector& sector : vertex.sectors) exponent = std::min(exponent, sector.exponent);
  return exponent;
}

/// Empty unless the vertex needs a core and can have one.
std::vector<Arm> arms_at(const Structure& structure, const Vertex& vertex) {
  if (exponent_of(vertex) >= limit_exponent) return {};
  std::vector<Arm> arms;
  for (const Sector& sector : vertex.sectors) {
    for (const Arm arm : sector.arms) {
      const auto is_same = [&](Arm other) {
        return other.face == arm.face && other.end == arm.end;
      };
      if (std::ranges::none_of(arms, is_same)) arms.push_back(arm);
    }
  }
  const auto is_wall = [&](Arm arm) { return structure.faces[arm.face].kind == FaceKind::wall; };
  if (std::ranges::none_of(arms, is_wall)) return {};
  for (const Arm arm : arms) {
    // The state of a crack's faces may change from level to level.
    if (structure.curve_of(arm.face).friction) return {};
    const auto forms_cusp = [&](Arm other) {
      return structure.faces[other.face].curve != structure.faces[arm.face].curve &&
             modulus(structure.direction_of(other) - structure.direction_of(arm)) < cusp_angle;
    };
    if (std::ranges::any_of(arms, forms_cusp)) return {};
  }
  return arms;
}

/// The length of a unit of an arm's parameter, at its vertex.
double speed_of(const Structure& structure, Arm arm) {
  return modulus(structure.curve_of(arm.face).path.derivative(Mark::at_end(arm.end)));
}

/// In the parameter.
double distance_from(int end, Mark mark) {
  return mark.end == end ? mark.distance : 2 - mark.distance;
}

/// The order at which a limit, and the cruder one that measures its error, meet the tolerance.
int core_order(double tolerance, double exponent) {
  // Each level has its share of the field, so the errors of the rings do not add up. But each sends
  // a load 1 / lambda times that share through its innermost panel, whose moments must carry it.
  const double for_rings = std::log(tolerance) / -std::log(ring_gain);
  const double for_moments = std::log(tolerance * exponent) / -std::log(moment_gain);
  const int order = static_cast<int>(std::ceil(std::max(for_rings, for_moments))) + order_gap;
  return std::clamp(order, least_order, most_order);
}

/// A spring holds an arm over longer distances than this, and leaves it free over shorter ones.
double spring_length(const Structure& structure, std::span<const Arm> arms) {
  double spring = 0;
  for (const Arm arm : arms) {
    const double sign = structure.faces[arm.face].sign;
    spring = std::max(spring, structure.curve_of(arm.face).spring(Mark::at_end(arm.end), sign));
  }
  return spring > 0 ? structure.least_stiffness / spring : infinity;
}

double core_length(const Structure& structure, const Partition& partition,
                   std::span<const Arm> arms, double tolerance) {
  double scale = spring_length(structure, arms);
  for (const Arm arm : arms) {
    const std::vector<Span>& spans = partition[structure.faces[arm.face].curve];
    const Span& touching = arm.end == 0 ? spans.front() : spans.back();
    scale = std::min(scale, touching.width() * speed_of(structure, arm));
  }
  return scale * std::min(length_share * tolerance, longest_core);
}

/// Puts a core of width `width` at one end of a curve, and rings from there to the next cut.
void lay_out(std::vector<Span>& spans, int end, double width, int order) {
  const auto outer_mark = [&](const Span& span) { return end == 0 ? span.to : span.from; };
  if (end == 1) std::ranges::reverse(spans);
  const auto last = std::ranges::find_if(spans, [&](const Span& span) {
    return distance_from(end, outer_mark(span)) > narrowest_ring * core_ratio * width;
  });
  // The far quarter of a whole curve is left to its other end.
  const double reach = std::min(distance_from(end, outer_mark(*last)), narrowest_ring);
  std::vector<Span> rings;
  Mark inner = Mark::at_end(end);
  const auto span_to = [&](Mark outer, int n_nodes) {
    return end == 0 ? Span{inner, outer, n_nodes} : Span{outer, inner, n_nodes};
  };
  while (narrowest_ring * width < reach) {
    rings.push_back(span_to({end, width}, order));
    inner = {end, width};
    width *= core_ratio;
  }
  if (span_to(outer_mark(*last), last->order) != *last)
    *last = span_to(outer_mark(*last), std::max(order, last->order));
  spans.insert(spans.erase(spans.begin(), last), rings.begin(), rings.end());
  if (end == 1) std::ranges::reverse(spans);
}

}  // namespace

bool needs_cores(const Structure& structure) {
  return std::ranges::any_of(structure.vertices, [&](const Vertex& vertex) {
    return !arms_at(structure, vertex).empty();
  });
}

bool need_like_cores(const Structure& a, const Structure& b) {
  return std::ranges::equal(a.vertices, b.vertices, [&](const Vertex& x, const Vertex& y) {
    const std::vector<Arm> arms = arms_at(a, x);
    return arms.size() == arms_at(b, y).size() &&
           spring_length(a, arms) == spring_length(b, arms) &&
           (arms.empty() || exponent_of(x) == exponent_of(y));
  });
}

Partition with_cores(const Structure& structure, Partition partition, const Partition& plain,
                     double tolerance, std::span<const Location> probes) {
  for (int v = 0; v < count_of(structure.vertices); ++v) {
    const Vertex& vertex = structure.vertices[v];
    const std::vector<Arm> arms = arms_at(structure, vertex);
    if (arms.empty()) continue;
    double length = core_length(structure, plain, arms, tolerance);
    for (const Location& probe : probes) {
      const double distance = modulus(probe.position - vertex.position);
      if (distance > 0 && probe.kind != Location::Kind::at_vertex)
        length = std::min(length, distance / probe_clearance);
    }
    if (length < narrowest_span * structure.size) continue;
    for (const Arm arm : arms) {
      const int c = structure.faces[arm.face].curve;
      const std::array<int, 2>& faces = structure.curves[c].faces;
      if (arm.face != std::max(faces[0], faces[1])) continue;
      lay_out(partition[c], arm.end, length / speed_of(structure, arm),
              core_order(tolerance, exponent_of(vertex)));
    }
  }
  return partition;
}

std::optional<Core> core_at(const Discretisation& mesh, int vertex) {
  const Structure& structure = *mesh.structure;
  const std::vector<Arm> arms = arms_at(structure, structure.vertices[vertex]);
  if (arms.empty()) return std::nullopt;
  const Span& first = mesh.panel_of(mesh.element_at(arms[0])).span();
  const Core core{vertex, arms, first.width() * speed_of(structure, arms[0]), first.order,
                  exponent_of(structure.vertices[vertex])};
  for (const Arm arm : arms) {
    double reach = core.length / speed_of(structure, arm);
    if (reach > 2 * longest_core * (1 + length_slack)) return std::nullopt;
    for (const int level : {0, 1}) {
      const Span& span = mesh.panel_of(Core::element(mesh, arm, level)).span();
      const double outer = distance_from(arm.end, arm.end == 0 ? span.to : span.from);
      if (span.order != core.order || std::abs(outer - reach) > length_slack * reach)
        return std::nullopt;
      reach *= core_ratio;
    }
  }
  return core;
}

std::vector<bool> core_panels(const Discretisation& mesh) {
  std::vector<bool> is_in_core(mesh.panels.size());
  for (int v = 0; v < count_of(mesh.structure->vertices); ++v) {
    const std::optional<Core> core = core_at(mesh, v);
    if (!core) continue;
    for (const Arm arm : core->arms) {
      for (const int level : {0, 1})
        is_in_core[mesh.elements[Core::element(mesh, arm, level)].panel] = true;
    }
  }
  return is_in_core;
}

}  // namespace kerf::bem
