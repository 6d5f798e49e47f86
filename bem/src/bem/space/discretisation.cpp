#include "bem/space/discretisation.hpp"

#include <algorithm>
#include <atomic>

#include "bem/base/assertion.hpp"
#include "bem/structure/origins.hpp"

namespace kerf::bem {
namespace {

/// The first of `count` consecutive identities that have not been given out.
PanelId reserve_ids(std::size_t count) {
  static std::atomic<PanelId> next{0};
  return next.fetch_add(count);
}

/// Whether two panels differ by no more than the rounding of a direction, as they do where a
/// straight crack has been extended.
bool coincide(const Panel& a, const Panel& b) {
  const double rounding = 16 * epsilon * a.length();
  return &a.basis() == &b.basis() &&
         std::ranges::all_of(std::array{-1.0, -0.5, 0.0, 0.5, 1.0}, [&](double s) {
           return modulus(a.place(s) - b.place(s)) <= rounding;
         });
}

/// The panel of a curve that holds a mark.
int panel_at(const Discretisation& mesh, int curve, Mark mark) {
  return mesh.elements[mesh.find(mesh.structure->curves[curve].faces[0], mark).first].panel;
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
  std::vector<std::optional<Origin>> origins(partition.size());
  if (earlier != nullptr) origins = origins_of(*structure, *earlier->structure);
  for (int c = 0; c < count_of(partition); ++c) {
    const Curve& curve = structure->curves[c];
    const std::optional<Origin>& origin = origins[c];
    const bool has_same_path = earlier != nullptr && origin &&
                               earlier->structure->curves[origin->curve].path == curve.path;
    first_panel.push_back(count_of(panels));
    PanelId fresh = reserve_ids(partition[c].size());
    for (const Span& span : partition[c]) {
      const Ends ends = ends_of(curve, span);
      const int old = earlier != nullptr && origin
                          ? panel_at(*earlier, origin->curve, origin->to_earlier(span.mark(0)))
                          : -1;
      const bool is_same = has_same_path && earlier->panels[old].span() == span &&
                           earlier->panels[old].basis().ends() == ends;
      panels.push_back(is_same ? earlier->panels[old] : Panel(curve.path, span, ends));
      const bool is_kept = is_same || (origin && coincide(panels.back(), earlier->panels[old]));
      ids.push_back(is_kept ? earlier->ids[old] : fresh++);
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
