#include "bem/adapt/brackets.hpp"

#include <algorithm>

namespace kerf::bem {
namespace {

constexpr int inner_order = 16;
/// The widest gap between its nodes, over a panel's width.
constexpr double inner_gap = pi / 2 / inner_order;
/// A bracket gets up to so many panels if they reach the goal, since a round costs more.
constexpr int most_inner_panels = 3;
/// The next round, or the next step of a growth, may find the end on an outer panel.
constexpr int least_outer_order = 10;
/// Of the goal, since the speed along a curve is not quite even.
constexpr double margin = 0.7;

}  // namespace

Brackets::Brackets(const Findings& findings, int curve, double goal)
    : goal_(goal * 2 * findings.mesh->structure->longest_crack /
            findings.mesh->structure->curves[curve].path.length()) {
  if (findings.stretches.empty()) return;
  for (const Stretch& stretch : findings.stretches[curve]) {
    if (stretch.doubt > margin * goal_) ends_.push_back(stretch);
  }
}

const Stretch* Brackets::find(const Span& span) const {
  const auto found = std::ranges::find_if(ends_, [&](const Stretch& end) {
    return end.to - span.from > -end.doubt / 2 && span.to - end.to > -end.doubt / 2;
  });
  return found == ends_.end() ? nullptr : &*found;
}

bool Brackets::touch(const Span& span) const {
  return find(span) != nullptr;
}

std::vector<Span> Brackets::cut(const Span& span) const {
  const Stretch& end = *find(span);
  std::vector<Mark> marks{span.from, span.to};
  for (const int side : {0, 1}) {
    const double room = side == 0 ? end.to - span.from : span.to - end.to;
    for (double reach = end.doubt; 1.5 * reach < room; reach *= 4) {
      marks.push_back(end.to.advanced(side == 0 ? -reach : reach));
    }
  }
  std::ranges::sort(marks, [](Mark a, Mark b) { return b - a > 0; });
  std::vector<Span> spans;
  for (int k = 0; k + 1 < count_of(marks); ++k) {
    Span part{marks[k], marks[k + 1], inner_order};
    if (!touch(part)) {
      // An error on a panel moves the end by about its length times its unresolved share.
      part.order = std::clamp(static_cast<int>(std::log(part.width() / goal_) / std::log(3)) + 1,
                              least_outer_order, 20);
    } else if (const double needed = std::ceil(inner_gap * part.width() / (margin * goal_));
               needed <= most_inner_panels) {
      for (int n = static_cast<int>(needed); n > 1; --n) {
        const Mark to = part.from.advanced(part.width() / n);
        spans.push_back({std::exchange(part.from, to), to, inner_order});
      }
    }
    spans.push_back(part);
  }
  return spans;
}

}  // namespace kerf::bem
