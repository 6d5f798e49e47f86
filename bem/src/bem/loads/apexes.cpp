#include "bem/loads/apexes.hpp"

#include <algorithm>

namespace kerf::bem {
namespace {

bool value_jumps(const Structure& structure, const BoundaryData& data, const SharedHold& hold,
                 double least_jump) {
  if (hold.n_directions == 0) return false;
  Complex jump = 0;
  double doubt = 0;
  for (const Arm arm : hold.arms) {
    const Curve& curve = structure.curve_of(arm.face);
    jump = data.at(curve, Mark::at_end(arm.end), structure.faces[arm.face].sign).value - jump;
    doubt += data.doubts_at(curve, arm.end).value;
  }
  return (hold.n_directions == 2 ? modulus(jump) : std::abs(dot(jump, hold.direction))) >
         least_jump + doubt;
}

/// How fast the effect of an error near a vertex falls with distance. It does not fall on a crack,
/// whose equation turns the error into a force, nor where an unknown load is summed by group.
double decay_at(const Structure& structure, const Vertex& vertex, const Apex& apex) {
  double decay = 1;
  for (int k = 0; k < count_of(vertex.sectors); ++k) {
    const Sector& sector = vertex.sectors[k];
    const Curve& first = structure.curve_of(sector.arms[0].face);
    const Curve& second = structure.curve_of(sector.arms[1].face);
    const int n_held =
        (first.condition.holds_any() ? 1 : 0) + (second.condition.holds_any() ? 1 : 0);
    const bool splits_load = n_held == (sector.is_bonded ? 1 : 2) &&
                             first.groups != second.groups && !apex.value_jumps[k];
    const bool has_crack = std::ranges::any_of(
        sector.arms, [&](Arm arm) { return structure.faces[arm.face].kind == FaceKind::crack; });
    decay = std::min(decay, splits_load || has_crack ? 0 : sector.exponent);
  }
  return decay;
}

}  // namespace

std::vector<Apex> find_apexes(const Structure& structure, const BoundaryData& data,
                              double value_size, double tolerance) {
  // A jump far below the tolerance is ignored. So is the rounding of an expression, but never more
  // than that of a mesh file's coordinates.
  const double least_jump = std::clamp(0.01 * tolerance, 1e-11, 1e-8) * value_size;
  std::vector<Apex> apexes;
  apexes.reserve(structure.vertices.size());
  for (const Vertex& vertex : structure.vertices) {
    Apex& apex = apexes.emplace_back();
    for (const Sector& sector : vertex.sectors) {
      apex.value_jumps.push_back(value_jumps(structure, data, sector.hold, least_jump));
      if (apex.value_jumps.back()) apex.exponent = 0;
      if (!sector.is_smooth) apex.exponent = std::min(apex.exponent, sector.exponent);
    }
    apex.decay = decay_at(structure, vertex, apex);
  }
  return apexes;
}

}  // namespace kerf::bem
