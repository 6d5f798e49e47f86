#include "bem/adapt/brackets.hpp"

#include <algorithm>

namespace kerf::bem {
namespace {

constexpr int inner_order = 16;

}  // namespace

Brackets::Brackets(const Findings& findings, int curve, double goal)
    : goal_(goal * 2 * findings.mesh->structure->longest_crack /
            findings.mesh->structure->curves[curve].path.length()) {
  if (findings.stretches.empty()) return;
  // The speed along a curve is not quite even.
  for (const Stretch& stretch : findings.stretches[curve]) {
    if (stretch.doubt > 0.7 * goal_) ends_.push_back(stretch);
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
      part.order =
          std::clamp(static_cast<int>(std::log(part.width() / goal_) / std::log(3)) + 1, 6, 20);
    }
    spans.push_back(part);
  }
  return spans;
}

}  // namespace kerf::bem
