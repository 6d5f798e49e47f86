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

void sort_around(const Model& model, std::vector<Spoke>& spokes) {
  double shortest = infinity;
  for (const Spoke& spoke : spokes) {
    shortest = std::min(shortest, model.curves[spoke.curve].path.length());
  }
  for (Spoke& spoke : spokes) {
    const Path& path = model.curves[spoke.curve].path;
    const Mark end = Mark::at_end(spoke.end);
    const Complex derivative = (spoke.end == 0 ? 1.0 : -1.0) * path.derivative(end);
    const Complex chord =
        path.place({spoke.end, 1e-5 * shortest / modulus(derivative)}) - path.place(end);
    spoke.chord_angle = std::arg(chord);
    spoke.angle = spoke.chord_angle + std::arg(derivative * std::conj(chord));
  }
  std::ranges::sort(spokes, {}, &Spoke::chord_angle);
}

Prescription prescription_at(const Model& model, Arm arm) {
  return model.curve_of(arm.face).prescription(Mark::at_end(arm.end), model.faces[arm.face].sign);
}

WedgeSide side_of(const Model& model, Arm arm) {
  const Condition& condition = model.curve_of(arm.face).condition;
  return {prescription_at(model, arm).frame * std::conj(model.direction_of(arm)),
          {condition.holds(0), condition.holds(1)}};
}

class SectorBuilder {
 public:
  SectorBuilder(const Model& model, double tolerance)
      : model_(&model),
        straight_(std::clamp(10 * tolerance, 1e-11, 1e-6)),
        least_jump_(std::clamp(0.01 * tolerance, 1e-11, 1e-8) * model.loads.value) {}

  [[nodiscard]] Sector build(std::array<Arm, 2> arms, double angle) const {
    const Model& model = *model_;
    std::array<WedgeSide, 2> sides;
    std::array<Prescription, 2> data;
    std::array<int, 2> n_held{};
    std::array<Complex, 2> held_direction;
    for (const int k : {0, 1}) {
      const Condition& condition = model.curve_of(arms[k].face).condition;
      data[k] = prescription_at(model, arms[k]);
      sides[k] = side_of(model, arms[k]);
      n_held[k] = (condition.holds(0) ? 1 : 0) + (condition.holds(1) ? 1 : 0);
      held_direction[k] = data[k].direction(condition.holds(0) ? 0 : 1);
    }
    const bool parallel = std::abs(cross(held_direction[0], held_direction[1])) <= straight_;
    const bool is_smooth =
        std::abs(angle - pi) <= straight_ && n_held[0] == n_held[1] && (n_held[0] != 1 || parallel);

    Complex jump = data[0].value - data[1].value;
    if (n_held[0] == 0 || n_held[1] == 0 || (n_held[0] + n_held[1] == 2 && !parallel)) jump = 0;
    for (const int k : {0, 1}) {
      if (n_held[k] == 1) jump = dot(jump, held_direction[k]) * held_direction[k];
    }
    const int first = model.faces[arms[0].face].conductor;
    const int second = model.faces[arms[1].face].conductor;
    if (n_held[0] > 0 && n_held[1] > 0 && first != second) throw touching(arms[first < 0 ? 1 : 0]);

    const double exponent =
        is_smooth ? 1 : model.physics_of(arms[0].face).wedge_exponent(angle, sides);
    double doubt = 0;
    for (const Arm arm : arms) doubt += model.curve_of(arm.face).doubts_at(arm.end).first;
    return {arms, angle, exponent, is_smooth, modulus(jump) > least_jump_ + doubt};
  }

  /// Describes sectors that interfaces join, in counter-clockwise order, as one wedge.
  void bond(const std::vector<Sector*>& chain, bool is_closed) const {
    std::vector<WedgePart> parts;
    double angle = 0;
    for (const Sector* sector : chain) {
      parts.push_back({&model_->physics_of(sector->arms[0].face), sector->angle});
      angle += sector->angle;
    }
    const std::array<Arm, 2> arms{chain.front()->arms[0], chain.back()->arms[1]};
    const bool is_smooth =
        is_closed && chain.size() == 2 && std::abs(chain[0]->angle - pi) <= straight_;
    const bool value_jumps = !is_closed && build(arms, angle).value_jumps;
    std::optional<std::array<WedgeSide, 2>> sides;
    if (!is_closed) sides = {side_of(*model_, arms[0]), side_of(*model_, arms[1])};
    const double exponent = is_smooth ? 1 : parts[0].physics->bonded_exponent(parts, sides);
    for (Sector* sector : chain) {
      *sector = {sector->arms, sector->angle, exponent, is_smooth, value_jumps, true};
    }
  }

 private:
  [[nodiscard]] InputError touching(Arm arm) const {
    const Curve& curve = model_->curve_of(arm.face);
    const std::string name = model_->name_of(curve);
    return InputError("the floating conductor \"" + name + "\" touches another conductor at " +
                          meshes::to_text(model_->vertices[curve.vertices[arm.end]].position) +
                          ", so it cannot keep a potential of its own. Leave a gap, or give both "
                          "the same condition.",
                      name);
  }

  const Model* model_;
  double straight_;
  double least_jump_;
};

/// Completes the sectors of a vertex, which have only their arms and angles.
void describe(const Model& model, const SectorBuilder& builder, std::vector<Sector>& sectors) {
  const auto is_interface = [&](Arm arm) { return model.curve_of(arm.face).is_interface; };
  const int n = count_of(sectors);
  int start = 0;
  while (start < n && is_interface(sectors[start].arms[0])) ++start;
  std::vector<Sector*> chain;
  for (int k = 0; k < n; ++k) {
    Sector& sector = sectors[(start + k) % n];
    chain.push_back(&sector);
    if (is_interface(sector.arms[1]) && k + 1 < n) continue;
    if (chain.size() == 1) {
      sector = builder.build(sector.arms, sector.angle);
    } else {
      builder.bond(chain, start == n);
    }
    chain.clear();
  }
}

/// How fast the effect of an error near a vertex falls with distance. It does not fall on a crack,
/// whose equation turns the error into a force, nor where an unknown load is summed by group.
double decay_at(const Model& model, const Vertex& vertex) {
  double decay = 1;
  for (const Sector& sector : vertex.sectors) {
    const Curve& first = model.curve_of(sector.arms[0].face);
    const Curve& second = model.curve_of(sector.arms[1].face);
    const int n_held =
        (first.condition.holds_any() ? 1 : 0) + (second.condition.holds_any() ? 1 : 0);
    const bool splits_load = n_held == (sector.is_bonded ? 1 : 2) &&
                             first.groups != second.groups && !sector.value_jumps;
    const bool has_crack = std::ranges::any_of(
        sector.arms, [&](Arm arm) { return model.faces[arm.face].kind == FaceKind::crack; });
    decay = std::min(decay, splits_load || has_crack ? 0 : sector.exponent);
  }
  return decay;
}

}  // namespace

void add_corners(Model& model, double tolerance) {
  std::vector<std::vector<Spoke>> spokes(model.vertices.size());
  for (int c = 0; c < count_of(model.curves); ++c) {
    for (const int end : {0, 1}) spokes[model.curves[c].vertices[end]].push_back({c, end});
  }
  for (Curve& curve : model.curves) {
    for (const int end : {0, 1}) {
      const int v = curve.vertices[end];
      if (spokes[v].size() != 1) continue;
      curve.ends[end] = curve.is_crack ? 1 : -1;
      if (!curve.is_crack) continue;
      model.vertices[v].tip = {curve.faces[0], end};
      model.tips.push_back(v);
    }
  }

  const SectorBuilder builder(model, tolerance);
  for (int v = 0; v < count_of(model.vertices); ++v) {
    std::vector<Spoke>& around = spokes[v];
    const int n = count_of(around);
    if (n < 2) continue;
    sort_around(model, around);
    Vertex& vertex = model.vertices[v];
    for (int i = 0; i < n; ++i) {
      const Spoke& from = around[i];
      const Spoke& to = around[(i + 1) % n];
      const Arm first{model.curves[from.curve].faces[from.end], from.end};
      const Arm second{model.curves[to.curve].faces[1 - to.end], to.end};
      if (first.face < 0 || second.face < 0) continue;
      const double angle = std::max(0.0, to.angle - from.angle + (i + 1 == n ? 2 * pi : 0));
      vertex.sectors.push_back({{first, second}, angle, 1, false, false});
    }
    describe(model, builder, vertex.sectors);
    for (const Sector& sector : vertex.sectors) {
      if (sector.value_jumps) vertex.exponent = 0;
      if (!sector.is_smooth) vertex.exponent = std::min(vertex.exponent, sector.exponent);
    }
    vertex.decay = decay_at(model, vertex);
  }
}

}  // namespace kerf::bem
