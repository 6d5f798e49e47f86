#include "bem/adapt/reuse.hpp"

#include <algorithm>

namespace kerf::bem {
namespace {

bool are_alike(const Curve& a, const Curve& b) {
  const meshes::Segment& first = a.path.segment();
  const meshes::Segment& second = b.path.segment();
  return first.start == second.start && first.end == second.end &&
         first.coefficients == second.coefficients && a.ends == b.ends && a.faces == b.faces &&
         a.regions == b.regions && a.is_crack == b.is_crack;
}

}  // namespace

bool suits(const Densities& earlier, const Model& model) {
  if (!std::ranges::equal(earlier.model->curves, model.curves, are_alike) ||
      !std::ranges::equal(
          earlier.model->regions, model.regions,
          [](const Region& a, const Region& b) { return *a.physics == *b.physics; })) {
    return false;
  }
  for (const Curve& curve : model.curves) {
    for (const Span& piece : curve.pieces) {
      const int element = earlier.mesh.find(curve.faces[0], piece.mark(0)).first;
      if (earlier.mesh.panel_of(element).span().width() > 1.5 * piece.width()) return false;
    }
  }
  return true;
}

}  // namespace kerf::bem
