#include "bem/results/tips.hpp"

#include <map>

#include "bem/results/representation.hpp"

namespace kerf::bem {

Complex intensity_at(const Densities& densities, Arm tip) {
  const int element = densities.mesh->element_at(tip);
  const Panel& panel = densities.mesh->panel_of(element);
  const double s = tip.end == 0 ? -1 : 1;
  const Complex derivative = panel.derivative(s);
  const double other_root = panel.basis().ends()[1 - tip.end] == 0 ? 1 : std::numbers::sqrt2;
  const Complex jump = other_root * std::sqrt(2 * pi / modulus(derivative)) *
                       panel.basis().interpolate(densities.on(element, Layer::jump), s);
  return densities.structure().physics_of(tip.face).intensity(jump, unit(derivative), s);
}

Target tip_target(const Discretisation& mesh, Arm tip) {
  const int element = mesh.element_at(tip);
  const Panel& panel = mesh.panel_of(element);
  const double s = tip.end == 0 ? -1 : 1;
  return {panel.end(tip.end), s * unit(panel.derivative(s)), mesh.elements[element].panel, s};
}

std::vector<TipFields> tip_fields(const Densities& densities) {
  return std::move(tip_fields_of_each({&densities, 1})[0]);
}

std::vector<std::vector<TipFields>> tip_fields_of_each(std::span<const Densities> all) {
  const Structure& structure = all[0].structure();
  std::vector<std::vector<TipFields>> fields(all.size());
  std::map<int, std::pair<std::vector<int>, std::vector<Target>>> in_region;
  for (int i = 0; i < count_of(structure.tips); ++i) {
    const Arm tip = structure.tip(i);
    for (int k = 0; k < count_of(all); ++k) fields[k].push_back({intensity_at(all[k], tip)});
    if (!structure.traits().has_t_stress) continue;
    auto& [indices, targets] = in_region[structure.faces[tip.face].region];
    indices.push_back(i);
    targets.push_back(tip_target(*all[0].mesh, tip));
  }
  // The singular parts of sigma_x'x' on the two faces cancel, so their mean tends to T.
  for (const auto& [region, batch] : in_region) {
    const auto& [indices, targets] = batch;
    const auto loads = represent_each(all, region, Quantity::load, targets);
    for (int k = 0; k < count_of(all); ++k) {
      for (int i = 0; i < count_of(indices); ++i)
        fields[k][indices[i]].t_stress = dot(loads[k][i], targets[i].normal);
    }
  }
  return fields;
}

}  // namespace kerf::bem
