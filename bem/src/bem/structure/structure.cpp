#include "bem/structure/structure.hpp"

#include <algorithm>

namespace kerf::bem {

bool Structure::has_friction() const {
  return std::ranges::any_of(curves, [](const Curve& curve) { return curve.friction.has_value(); });
}

Complex Structure::direction_of(Arm arm) const {
  const Complex tangent = curve_of(arm.face).path.tangent(Mark::at_end(arm.end));
  return arm.end == 0 ? tangent : -tangent;
}

int Structure::first_face(int region) const {
  return static_cast<int>(std::ranges::lower_bound(faces, region, {}, &Face::region) -
                          faces.begin());
}

std::string Structure::name_of(const Curve& curve) const {
  for (const Assignment* part : curve.condition.parts()) {
    return part->group == other_edges ? part->name : groups[part->group];
  }
  return curve.groups.empty() ? std::string() : groups[curve.groups.front()];
}

}  // namespace kerf::bem
