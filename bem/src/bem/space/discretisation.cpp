#include "bem/space/discretisation.hpp"

#include <algorithm>

namespace kerf::bem {

Ends ends_of(const Curve& curve, const Span& span) {
  return {span.touches(0) ? curve.ends[0] : 0, span.touches(1) ? curve.ends[1] : 0};
}

long n_nodal_unknowns(const Model& model, const Partition& partition) {
  long n_nodes = 0;
  for (const Face& face : model.faces) {
    for (const Span& span : partition[face.curve]) n_nodes += span.order;
  }
  return n_nodes * model.n_components();
}

Discretisation::Discretisation(const Model& model, const Partition& partition) {
  for (int c = 0; c < count_of(model.curves); ++c) {
    const Curve& curve = model.curves[c];
    first_panel.push_back(count_of(panels));
    for (const Span& span : partition[c])
      panels.emplace_back(curve.path, span, ends_of(curve, span));
  }
  first_panel.push_back(count_of(panels));

  for (int f = 0; f < count_of(model.faces); ++f) {
    const int c = model.faces[f].curve;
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
