#include "bem/space/discretisation.hpp"

#include <algorithm>
#include <atomic>

#include "bem/base/assertion.hpp"

namespace kerf::bem {
namespace {

/// The first of `count` consecutive identities that have not been given out.
PanelId reserve_ids(std::size_t count) {
  static std::atomic<PanelId> next{0};
  return next.fetch_add(count);
}

/// The panels, from one index up to another, that a discretisation has on a curve of this shape.
std::pair<int, int> panels_on(const Discretisation* mesh, const Curve& curve) {
  if (mesh == nullptr) return {0, 0};
  const std::vector<Curve>& curves = mesh->structure->curves;
  for (const Curve& old : std::ranges::equal_range(curves, curve.edge, {}, &Curve::edge)) {
    const std::ptrdiff_t c = &old - curves.data();
    if (old.path == curve.path) return {mesh->first_panel[c], mesh->first_panel[c + 1]};
  }
  return {0, 0};
}

bool covers_curve(const std::vector<Span>& spans) {
  return !spans.empty() && spans.front().touches(0) && spans.back().touches(1) &&
         std::ranges::adjacent_find(
             spans, [](const Span& a, const Span& b) { return a.to != b.from; }) == spans.end();
}

}  // namespace

Ends ends_of(const Curve& curve, const Span& span) {
  return {span.touches(0) ? curve.ends[0] : 0, span.touches(1) ? curve.ends[1] : 0};
}

long n_nodal_unknowns(const Structure& structure, const Partition& partition) {
  long n_nodes = 0;
  for (const Face& face : structure.faces) {
    for (const Span& span : partition[face.curve]) n_nodes += span.order;
  }
  return n_nodes * structure.n_components();
}

Discretisation::Discretisation(std::shared_ptr<const Structure> of, const Partition& partition,
                               const Discretisation* earlier)
    : structure(std::move(of)) {
  KERF_ASSERT(partition.size() == structure->curves.size());
  KERF_ASSERT(std::ranges::all_of(partition, covers_curve));
  for (int c = 0; c < count_of(partition); ++c) {
    const Curve& curve = structure->curves[c];
    first_panel.push_back(count_of(panels));
    auto [old, last] = panels_on(earlier, curve);
    PanelId fresh = reserve_ids(partition[c].size());
    for (const Span& span : partition[c]) {
      const Ends ends = ends_of(curve, span);
      while (old < last && earlier->panels[old].span().from - span.from < 0) ++old;
      if (old < last && earlier->panels[old].span() == span &&
          earlier->panels[old].basis().ends() == ends) {
        panels.push_back(earlier->panels[old]);
        ids.push_back(earlier->ids[old]);
      } else {
        panels.emplace_back(curve.path, span, ends);
        ids.push_back(fresh++);
      }
    }
  }
  first_panel.push_back(count_of(panels));

  for (int f = 0; f < count_of(structure->faces); ++f) {
    const int c = structure->faces[f].curve;
    first_element.push_back(count_of(elements));
    for (int p = first_panel[c]; p < first_panel[c + 1]; ++p) {
      elements.push_back({p, f, n_nodes()});
      const std::vector<double> weights = panels[p].measure(panels[p].basis().ends());
      measure.insert(measure.end(), weights.begin(), weights.end());
    }
  }
  first_element.push_back(count_of(elements));
}

Partition Discretisation::partition() const {
  Partition spans(first_panel.size() - 1);
  for (int c = 0; c < count_of(spans); ++c) {
    for (int p = first_panel[c]; p < first_panel[c + 1]; ++p) spans[c].push_back(panels[p].span());
  }
  return spans;
}

std::pair<int, double> Discretisation::find(int face, Mark mark) const {
  const auto found = std::partition_point(
      elements.begin() + first_element[face], elements.begin() + first_element[face + 1] - 1,
      [&](const Element& element) { return mark - panels[element.panel].span().to > 0; });
  const Span& span = panels[found->panel].span();
  return {static_cast<int>(found - elements.begin()),
          std::clamp(2 * (mark - span.from) / span.width() - 1, -1.0, 1.0)};
}

}  // namespace kerf::bem
