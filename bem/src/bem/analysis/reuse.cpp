#include "bem/analysis/reuse.hpp"

#include <algorithm>

#include "bem/corners/core.hpp"

namespace kerf::bem {

bool are_alike(const Structure& a, const Structure& b) {
  return std::ranges::equal(a.curves, b.curves,
                            [](const Curve& x, const Curve& y) {
                              return x.path == y.path && x.ends == y.ends && x.faces == y.faces &&
                                     x.regions == y.regions && x.is_crack == y.is_crack;
                            }) &&
         std::ranges::equal(
             a.regions, b.regions,
             [](const Region& x, const Region& y) { return *x.physics == *y.physics; }) &&
         need_like_cores(a, b);
}

std::shared_ptr<const Structure> with_sizes_of(const Structure& earlier,
                                               std::shared_ptr<const Structure> structure) {
  // A size is only a scale, which need not be closer than this factor.
  constexpr double most_drift = 1.5;
  if (!structure->exterior || structure->exterior != earlier.exterior) return structure;
  const double size = earlier.regions[*earlier.exterior].size;
  const double ratio = structure->regions[*structure->exterior].size / size;
  if (ratio == 1 || std::max(ratio, 1 / ratio) > most_drift) return structure;
  Structure same = *structure;
  same.regions[*same.exterior].size = size;
  return std::make_shared<const Structure>(std::move(same));
}

bool resolves(const Discretisation& mesh, const Loading& loading) {
  // Pieces and panels both come from halving, so a panel that is wider at all is twice as wide.
  constexpr double widest_ratio = 1.5;
  for (int c = 0; c < count_of(loading.resolved.pieces); ++c) {
    for (const Span& piece : loading.resolved.pieces[c]) {
      const int element = mesh.find(loading.structure->curves[c].faces[0], piece.mark(0)).first;
      if (mesh.panel_of(element).span().width() > widest_ratio * piece.width()) return false;
    }
  }
  return true;
}

}  // namespace kerf::bem
