#include "bem/space/transfer.hpp"

#include <algorithm>

#include "bem/structure/origins.hpp"

namespace kerf::bem {

Layers transfer(const Densities& earlier, const Discretisation& mesh) {
  const Discretisation& old = *earlier.mesh;
  const auto origins = origins_of(*mesh.structure, *old.structure);
  Layers layers{std::vector<Complex>(mesh.n_nodes()), std::vector<Complex>(mesh.n_nodes())};
  for (const Element& element : mesh.elements) {
    const Face& face = mesh.structure->faces[element.face];
    const std::optional<Origin>& origin = origins[face.curve];
    if (!origin) continue;
    const int old_face = old.structure->curves[origin->curve].faces[face.sign > 0 ? 0 : 1];
    if (old_face < 0) continue;
    const Panel& panel = mesh.panels[element.panel];
    const auto find = [&](double s) {
      return old.find(old_face, origin->to_earlier(panel.span().mark(s)));
    };
    const int middle = find(0).first;
    const bool is_kept = old.ids[old.elements[middle].panel] == mesh.ids[element.panel];
    for (const Layer layer : {Layer::force, Layer::jump}) {
      Complex* out = &(layer == Layer::force ? layers.loads : layers.values)[element.first_node];
      if (is_kept) std::ranges::copy(earlier.on(middle, layer), out);
      for (int j = 0; !is_kept && j < panel.order(); ++j) {
        const double s = panel.basis().node(j);
        const auto [at, t] = find(s);
        out[j] = earlier.at(at, layer, t) / (face.carries(layer) ? panel.basis().weight(s) : 1);
      }
    }
  }
  return layers;
}

}  // namespace kerf::bem
