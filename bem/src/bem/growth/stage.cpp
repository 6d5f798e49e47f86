#include "bem/growth/stage.hpp"

#include <algorithm>
#include <map>

#include "bem/growth/kink.hpp"
#include "bem/growth/tips.hpp"
#include "meshes/topology/disjoint_sets.hpp"

namespace kerf::bem {

Stage::Stage(Front cracks, Analysis of_front, const LoadCase& load_case, const Stage& like)
    : front(std::move(cracks)) {
  of_front.follow(*like.analysis_);
  outcome = of_front.solve(load_case);
  analysis_ = std::make_shared<Analysis>(std::move(of_front));
  read_tips();
}

Stage::Stage(Front cracks, Analysis of_front, std::shared_ptr<const Outcome> solved)
    : front(std::move(cracks)),
      outcome(std::move(solved)),
      analysis_(std::make_shared<Analysis>(std::move(of_front))) {
  read_tips();
}

void Stage::read_tips() {
  const Structure& structure = outcome->structure();
  std::map<std::string, double> lengths;
  meshes::DisjointSets cracks(structure.vertices.size());
  for (const Curve& curve : structure.curves) {
    if (curve.is_crack) cracks.unite(curve.vertices[0], curve.vertices[1]);
  }
  std::vector<double> sizes(structure.vertices.size());
  for (const Curve& curve : structure.curves) {
    if (!curve.is_crack) continue;
    lengths[structure.name_of(curve)] += curve.path.length();
    sizes[cracks.find(curve.vertices[0])] += curve.path.length();
  }
  std::vector<int> tip_at(structure.vertices.size());
  for (int i = 0; i < count_of(structure.tips); ++i) tip_at[structure.tips[i]] = i;

  const std::vector<ElasticTip> found = tips_with_kinks(*outcome);
  intensities.resize(front.tracks().size());
  t_stresses.resize(front.tracks().size());
  for (int i = 0; i < count_of(intensities); ++i) {
    const Track& track = front.tracks()[i];
    crack_sizes.push_back(sizes[cracks.find(front.vertex_of(track))]);
    if (track.is_joined) continue;
    const ElasticTip& tip = found[tip_at[front.vertex_of(track)]];
    intensities[i] = {tip.KI, tip.KII};
    t_stresses[i] = tip.T;
    tips.push_back({tip, i, equivalent_intensity(intensities[i], tip.kink_angle * pi / 180),
                    track.course.length(), lengths[tip.crack]});
  }
}

Complex Stage::intensity(int track, double residual_shear) const {
  const double shear = intensities[track].imag() - residual_shear;
  return {intensities[track].real(), std::abs(shear) <= noise() ? 0 : shear};
}

Snapshot Stage::snapshot(const std::vector<double>& residual_shears) const {
  Snapshot snapshot;
  for (int i = 0; i < count_of(intensities); ++i) {
    const Complex k = intensity(i, residual_shears.empty() ? 0 : residual_shears[i]);
    const bool is_shut = is_pressed_shut(k) || front.tracks()[i].is_joined;
    const double equivalent = is_shut ? std::min(k.real() + std::abs(k.imag()), 0.0)
                                      : equivalent_intensity(k, kink_angle(k));
    snapshot.lengths.push_back(front.tracks()[i].course.length());
    snapshot.intensities.push_back(equivalent);
    snapshot.driving.push_back(is_shut || k.imag() == 0 ? equivalent : limiting_kink(k).intensity);
  }
  return snapshot;
}

double Stage::noise() const {
  return std::clamp(outcome->error_estimate(), 1e-11, 1e-4) *
         outcome->results().scales.intensity.value();
}

double Stage::shortest_advance(int track) const {
  // The roundings leave a new edge a direction that is good to the same accuracy.
  return std::max(1e-7 * crack_sizes[track],
                  1e3 * meshes::rounding_at(front.tracks()[track].points.back()));
}

const Curve& Stage::curve_at_tip(int track) const {
  const Structure& structure = outcome->structure();
  return structure.curve_of(structure.vertices[front.vertex_of(front.tracks()[track])].tip->face);
}

std::optional<double> Stage::length_since_load_break(int track) const {
  // The structure has the layout's vertices, and then one at each break.
  const Curve& curve = curve_at_tip(track);
  if (std::ranges::max(curve.vertices) < count_of(front.layout().vertices)) return std::nullopt;
  return curve.path.length();
}

}  // namespace kerf::bem
