#include "bem/structure/origins.hpp"

#include <algorithm>

#include "meshes/curves/contact.hpp"

namespace kerf::bem {
namespace {

/// A point is on a curve if it is within this share of the length. Splitting leaves only rounding.
constexpr double on_curve = 1e-9;

/// Where a mark comes to lie when a curve's length changes by a factor, at one end.
Mark stretched(Mark mark, int moved_end, double factor) {
  const double pivot = std::min(factor, 1.0);
  const int fixed_end = 1 - moved_end;
  const double from_fixed = mark.end == fixed_end ? mark.distance : 2 - mark.distance;
  if (from_fixed <= pivot) return {fixed_end, from_fixed / factor};
  const double from_moved = (mark.end == moved_end ? mark.distance : 2 - mark.distance) *
                            (2 - pivot / factor) / (2 - pivot);
  return from_moved <= 1 ? Mark{moved_end, from_moved} : Mark{fixed_end, 2 - from_moved};
}

Complex end_of(const Curve& curve, int end) {
  return end == 0 ? curve.path.segment().start : curve.path.segment().end;
}

/// The mark on `old` of one end of a curve, if it lies there.
std::optional<Mark> find_end(const Curve& curve, int end, const Curve& old) {
  if (end_of(curve, end) == end_of(old, end)) return Mark::at_end(end);
  const meshes::Projection foot = meshes::project(old.path.segment(), end_of(curve, end));
  if (foot.distance > on_curve * old.path.length()) return std::nullopt;
  return Mark::at(foot.s);
}

std::optional<Origin> origin_in(const Curve& curve, const Structure& earlier, int c) {
  const Curve& old = earlier.curves[c];
  if (old.is_crack != curve.is_crack || old.groups != curve.groups) return std::nullopt;
  Origin origin{c};
  int n_moved = 0;
  for (const int end : {0, 1}) {
    if (old.edge == curve.edge && old.ends[end] > 0 && end_of(curve, end) != end_of(old, end) &&
        curve.vertices[end] == old.vertices[end]) {
      ++n_moved;
      origin.moved_end = end;
    } else if (const std::optional<Mark> mark = find_end(curve, end, old)) {
      (end == 0 ? origin.part.from : origin.part.to) = *mark;
    } else {
      return std::nullopt;
    }
  }
  if (origin.part.width() <= 0) return std::nullopt;
  if (n_moved == 2) origin.moved_end.reset();
  origin.growth = curve.path.length() / (origin.part.width() / 2 * old.path.length());
  // Two curves may join the same two points.
  const Complex middle = curve.path.segment().position(0);
  if (n_moved == 0 &&
      meshes::project(old.path.segment(), middle).distance > curve.path.length() / 100) {
    return std::nullopt;
  }
  return origin;
}

}  // namespace

Mark Origin::to_earlier(Mark mark) const {
  if (moved_end) mark = stretched(mark, *moved_end, 1 / growth);
  const double distance = mark.distance * (part.width() / 2);
  return mark.end == 0 ? part.from.advanced(distance) : part.to.advanced(-distance);
}

Mark Origin::from_earlier(Mark mark) const {
  if (!part.touches(0) || !part.touches(1)) {
    const double half = part.width() / 2;
    mark = mark - part.from <= half ? Mark{0, (mark - part.from) / half}
                                    : Mark{1, (part.to - mark) / half};
  }
  return moved_end ? stretched(mark, *moved_end, growth) : mark;
}

std::vector<std::optional<Origin>> origins_of(const Structure& later, const Structure& earlier) {
  std::vector<std::optional<Origin>> origins(later.curves.size());
  std::optional<meshes::BoxTree> tree;
  for (int c = 0; c < count_of(origins); ++c) {
    const Curve& curve = later.curves[c];
    if (c < count_of(earlier.curves)) {
      origins[c] = earlier.curves[c].path == curve.path ? Origin{c} : origin_in(curve, earlier, c);
    }
    if (origins[c]) continue;
    if (!tree) {
      std::vector<meshes::Box> boxes;
      boxes.reserve(earlier.curves.size());
      for (const Curve& old : earlier.curves) boxes.push_back(box_around(old.path.segment()));
      tree.emplace(std::move(boxes));
    }
    tree->for_each_overlapping(box_around(curve.path.segment()), [&](int old) {
      if (!origins[c]) origins[c] = origin_in(curve, earlier, old);
    });
  }
  return origins;
}

}  // namespace kerf::bem
