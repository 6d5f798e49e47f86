#include "bem/adapt/tip_gaps.hpp"

#include <algorithm>

#include "bem/curves/chord.hpp"
#include "meshes/curves/contact.hpp"

namespace kerf::bem {
namespace {

/// A panel may be this many times as long as the gap, or as its distance from the tip. The tip's
/// image beyond the gap then has a Bernstein radius of 2 or more for the crack.
constexpr double longest_ratio = 8;

}  // namespace

TipGaps::TipGaps(const Structure& structure) : tree_(collect(structure)) {}

std::vector<meshes::Box> TipGaps::collect(const Structure& structure) {
  if (structure.tips.empty()) return {};
  std::vector<meshes::Box> boxes;
  boxes.reserve(structure.curves.size());
  for (const Curve& curve : structure.curves)
    boxes.push_back(meshes::box_around(curve.path.segment()));
  const meshes::BoxTree curves(std::move(boxes));
  std::vector<meshes::Box> tips;
  for (const int v : structure.tips) {
    const Complex tip = structure.vertices[v].position;
    const int own = structure.faces[structure.vertices[v].tip.value_or(Arm{}).face].curve;
    const double widest = structure.curves[own].path.length() / longest_ratio;
    double width = widest;
    curves.for_each_overlapping(meshes::box_around(tip, widest), [&](int c) {
      if (c == own) return;
      width = std::min(width, meshes::project(structure.curves[c].path.segment(), tip).distance);
    });
    if (width == widest) continue;
    gaps_.push_back({tip, width});
    tips.push_back(meshes::box_around(tip));
  }
  return tips;
}

bool TipGaps::crowds(const Panel& panel) const {
  const double room = panel.length() / longest_ratio;
  bool is_close = false;
  tree_.for_each_overlapping(meshes::widened(panel.box(), room), [&](int i) {
    is_close = is_close || (gaps_[i].width < room && comes_within(panel, {gaps_[i].tip}, room));
  });
  return is_close;
}

}  // namespace kerf::bem
