#include "bem/structure/corners.hpp"

#include <algorithm>

#include "meshes/text.hpp"

namespace kerf::bem {
namespace {

/// A curve leaving a vertex.
struct Spoke {
  int curve;
  int end;
  double angle = 0;
  /// The angle of a short chord, which orders curves that leave along one tangent.
  double chord_angle = 0;
};

void sort_around(const Structure& structure, std::vector<Spoke>& spokes) {
  double shortest = infinity;
  for (const Spoke& spoke : spokes) {
    shortest = std::min(shortest, structure.curves[spoke.curve].path.length());
  }
  for (Spoke& spoke : spokes) {
    const Path& path = structure.curves[spoke.curve].path;
    const Mark end = Mark::at_end(spoke.end);
    const Complex derivative = (spoke.end == 0 ? 1.0 : -1.0) * path.derivative(end);
    const Complex chord =
        path.place({spoke.end, 1e-5 * shortest / modulus(derivative)}) - path.place(end);
    spoke.chord_angle = std::arg(chord);
    spoke.angle = spoke.chord_angle + std::arg(derivative * std::conj(chord));
  }
  std::ranges::sort(spokes, {}, &Spoke::chord_angle);
}

Complex frame_at(const Structure& structure, Arm arm) {
  return structure.curve_of(arm.face).frame(Mark::at_end(arm.end), structure.faces[arm.face].sign);
}

WedgeSide side_of(const Structure& structure, Arm arm) {
  const Condition& condition = structure.curve_of(arm.face).condition;
  return {frame_at(structure, arm) * std::conj(structure.direction_of(arm)),
          {condition.holds(0), condition.holds(1)}};
}

/// The directions in which an arm holds u.
struct Hold {
  int count;
  Complex first;
};

Hold hold_of(const Structure& structure, Arm arm) {
  const Condition& condition = structure.curve_of(arm.face).condition;
  return {(condition.holds(0) ? 1 : 0) + (condition.holds(1) ? 1 : 0),
          frame_at(structure, arm) * axis(condition.holds(0) ? 0 : 1)};
}

[[noreturn]] void throw_touching(const Structure& structure, Arm arm) {
  const Curve& curve = structure.curve_of(arm.face);
  const std::string name = structure.name_of(curve);
  throw InputError("the floating conductor \"" + name + "\" touches another conductor at " +
                       meshes::to_text(structure.vertices[curve.vertices[arm.end]].position) +
                       ", so it cannot keep a potential of its own. Leave a gap, or give both "
                       "the same condition.",
                   name);
}

SharedHold shared_hold(const Structure& structure, std::array<Arm, 2> arms) {
  const Hold a = hold_of(structure, arms[0]);
  const Hold b = hold_of(structure, arms[1]);
  if (a.count == 0 || b.count == 0) return {};
  const int conductor = structure.faces[arms[0].face].conductor;
  if (conductor != structure.faces[arms[1].face].conductor)
    throw_touching(structure, arms[conductor < 0 ? 1 : 0]);
  if (a.count + b.count == 2 && std::abs(cross(a.first, b.first)) > structure.straight_angle)
    return {};
  return {arms, std::min(a.count, b.count), a.count == 1 ? a.first : b.first};
}

void describe_single(const Structure& structure, Sector& sector) {
  const auto [first, second] = sector.arms;
  sector.hold = shared_hold(structure, sector.arms);
  sector.is_smooth = std::abs(sector.angle - pi) <= structure.straight_angle &&
                     hold_of(structure, first).count == sector.hold.n_directions &&
                     hold_of(structure, second).count == sector.hold.n_directions;
  if (sector.is_smooth) return;
  sector.exponent =
      structure.physics_of(first.face)
          .wedge_exponent(sector.angle, {side_of(structure, first), side_of(structure, second)});
}

/// Describes sectors that interfaces join, in counter-clockwise order, as one wedge.
void describe_bonded(const Structure& structure, const std::vector<Sector*>& chain,
                     bool is_closed) {
  std::vector<WedgePart> parts;
  parts.reserve(chain.size());
  for (const Sector* sector : chain)
    parts.push_back({&structure.physics_of(sector->arms[0].face), sector->angle});
  const std::array<Arm, 2> arms{chain.front()->arms[0], chain.back()->arms[1]};
  const bool is_smooth =
      is_closed && chain.size() == 2 && std::abs(chain[0]->angle - pi) <= structure.straight_angle;
  const SharedHold hold = shared_hold(structure, arms);
  std::optional<WedgeSides> sides;
  if (!is_closed) sides = {side_of(structure, arms[0]), side_of(structure, arms[1])};
  const double exponent = is_smooth ? 1 : parts[0].physics->bonded_exponent(parts, sides);
  for (Sector* sector : chain)
    *sector = {sector->arms, sector->angle, exponent, is_smooth, hold, true};
}

/// Completes the sectors of a vertex, which have only their arms and angles.
void describe(const Structure& structure, std::vector<Sector>& sectors) {
  const auto is_interface = [&](Arm arm) { return structure.curve_of(arm.face).is_interface; };
  const int n = count_of(sectors);
  int start = 0;
  while (start < n && is_interface(sectors[start].arms[0])) ++start;
  std::vector<Sector*> chain;
  for (int k = 0; k < n; ++k) {
    Sector& sector = sectors[(start + k) % n];
    chain.push_back(&sector);
    if (is_interface(sector.arms[1]) && k + 1 < n) continue;
    if (chain.size() == 1) {
      describe_single(structure, sector);
    } else {
      describe_bonded(structure, chain, start == n);
    }
    chain.clear();
  }
}

}  // namespace

std::vector<Vertex> describe_vertices(const Structure& structure) {
  std::vector<std::vector<Spoke>> spokes(structure.vertices.size());
  for (int c = 0; c < count_of(structure.curves); ++c) {
    for (const int end : {0, 1}) spokes[structure.curves[c].vertices[end]].push_back({c, end});
  }
  std::vector<Vertex> vertices;
  vertices.reserve(spokes.size());
  for (int v = 0; v < count_of(spokes); ++v) {
    Vertex& vertex = vertices.emplace_back(Vertex{structure.vertices[v].position});
    std::vector<Spoke>& around = spokes[v];
    const int n = count_of(around);
    if (n == 1 && structure.curves[around[0].curve].is_crack) {
      vertex.tip = {structure.curves[around[0].curve].faces[0], around[0].end};
    }
    if (n < 2) continue;
    sort_around(structure, around);
    for (int i = 0; i < n; ++i) {
      const Spoke& from = around[i];
      const Spoke& to = around[(i + 1) % n];
      const Arm first{structure.curves[from.curve].faces[from.end], from.end};
      const Arm second{structure.curves[to.curve].faces[1 - to.end], to.end};
      if (first.face < 0 || second.face < 0) continue;
      const double angle = std::max(0.0, to.angle - from.angle + (i + 1 == n ? 2 * pi : 0));
      vertex.sectors.push_back({{first, second}, angle});
    }
    describe(structure, vertex.sectors);
  }
  return vertices;
}

}  // namespace kerf::bem
