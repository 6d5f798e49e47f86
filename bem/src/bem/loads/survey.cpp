#include "bem/loads/survey.hpp"

#include <algorithm>
#include <set>

#include "bem/data/pieces.hpp"
#include "meshes/text.hpp"

namespace kerf::bem {
namespace {

/// A traction along a held component is only rounding below this share of the whole.
constexpr double least_unused_load = 1e-9;

constexpr std::array<Cut, 2> plain_ends{{{-1}, {1}}};

DataGoal goal_of(const Structure& structure, const std::vector<DataSamples>& samples,
                 double tolerance) {
  // A tenth of the tolerance is left to the data. Even a loose one must not drop a part of a load.
  DataGoal goal{.accuracy = 0.1 * std::min(tolerance, 1e-4)};
  double length = 0;
  for (const DataSamples& curve : samples) {
    length += curve.curve().path->length();
    for (int k = 0; k < 3; ++k) goal.size[k] = std::max(goal.size[k], curve.mean()[k]);
  }
  double softest = structure.definition->physics->stiffness();
  double stiffest = softest;
  for (const Material& material : structure.definition->materials) {
    softest = std::min(softest, material.physics->stiffness());
    stiffest = std::max(stiffest, material.physics->stiffness());
  }
  // A load t goes with a value of t L / k. An expression that cancels leaves a few roundings.
  constexpr double rounding = 16 * epsilon;
  const auto [value, load, spring] = goal.size;
  goal.negligible = {rounding * std::max(value, load * length / stiffest),
                     rounding * std::max(load, value * softest / length), rounding * spring};
  return goal;
}

/// A traction along a held component has no effect. One group may state both, as a shorthand.
void check_unused_load(const Curve& curve, std::set<std::string>& warnings) {
  const std::vector<const Assignment*>& parts = curve.condition.parts();
  const std::string& name = parts.back()->name;
  if (std::ranges::any_of(parts, [&](auto* part) { return part->group != parts[0]->group; })) {
    throw InputError("two conditions conflict on the edge at " +
                         meshes::to_text(curve.path.segment().position(0)) + ": \"" +
                         parts[0]->name + "\" and \"" + name +
                         "\" load and hold the same component. Remove one of them.",
                     name);
  }
  warnings.insert("the load on \"" + name + "\" has no effect along the component that is held.");
}

}  // namespace

Survey::Survey(std::shared_ptr<const Structure> structure, LoadCase load_case, double tolerance)
    : structure_(std::move(structure)),
      load_case_(std::move(load_case)),
      tolerance_(tolerance),
      data_(std::make_shared<BoundaryData>(*structure_->definition, load_case_)),
      breaks_(structure_->curves.size()) {
  std::vector<CurveData> curves;
  curves.reserve(structure_->curves.size());
  for (const Curve& curve : structure_->curves) curves.push_back(data_->along(curve));
  samples_ = sample_all(std::move(curves));
  goal_ = goal_of(*structure_, samples_, tolerance);

  std::set<std::string> warnings;
  for (int c = 0; c < count_of(samples_); ++c) {
    const DataSamples& samples = samples_[c];
    if (samples.unused_load() > least_unused_load * samples.mean()[1])
      check_unused_load(structure_->curves[c], warnings);
    if (!samples.curve().is_uniform()) breaks_[c] = find_breaks(samples, goal_);
  }
  warnings_.assign(warnings.begin(), warnings.end());
}

LoadSizes Survey::sizes() const {
  return {goal_.size[0],
          std::max(goal_.size[1], magnitude(load_case_.remote_gradient.value_or(Gradient{})))};
}

void Survey::add_cuts(Cuts& cuts) const {
  for (int c = 0; c < count_of(breaks_); ++c) {
    const std::vector<Cut> own(breaks_[c].begin(), breaks_[c].end());
    if (own.empty() || std::ranges::equal(own, plain_ends)) continue;
    merge(cuts[c], own, shortest_part * samples_[c].resolution());
  }
}

ResolvedData Survey::resolve(const Cuts& cuts) const {
  ResolvedData resolved;
  for (int c = 0; c < count_of(samples_); ++c) {
    const auto found = cuts.find(c);
    const std::span<const Cut> own =
        found == cuts.end() ? std::span<const Cut>(plain_ends) : found->second;
    if (breaks_[c].empty()) {
      resolved.pieces.insert(resolved.pieces.end(), own.size() - 1,
                             {{Mark::at_end(0), Mark::at_end(1)}});
    } else {
      resolve_curve(c, own, resolved);
    }
  }
  return resolved;
}

void Survey::resolve_curve(int curve, std::span<const Cut> cuts, ResolvedData& resolved) const {
  const DataSamples& samples = samples_[curve];
  const Path& path = structure_->curves[curve].path;
  // `sizes` times `factor` are integrals over the parameter.
  const auto add_doubt = [&](Interval where, DataSizes sizes, double factor) {
    if (sizes == DataSizes{}) return;
    const Mark middle = Mark::at((where.from + where.to) / 2);
    const double speed = modulus(path.derivative(middle));
    for (double& size : sizes) size *= factor * speed;
    const double width = std::max(where.to - where.from, samples.resolution());
    resolved.unresolved.push_back(
        {count_of(resolved.pieces), path.place(middle).position(), speed * width, sizes});
  };
  for (const Cut& cut : cuts)
    add_doubt({cut.s - cut.guard, cut.s + cut.guard}, doubt_at(cut, samples, breaks_[curve]), 1);
  for (const Interval& cell : samples.unexamined())
    add_doubt(cell, {infinity, infinity, infinity}, 1);
  for (int i = 0; i + 1 < count_of(cuts); ++i) {
    const Interval stretch = between(cuts[i], cuts[i + 1]);
    const Pieces pieces = find_pieces(samples, goal_, stretch);
    for (const Interval& piece : pieces.unresolved)
      add_doubt(piece, samples.fit(piece).misfit, piece.to - piece.from);
    const double scale = 2 / (cuts[i + 1].s - cuts[i].s);
    std::vector<Span>& spans = resolved.pieces.emplace_back();
    Mark from = Mark::at_end(0);
    for (const Interval& piece : pieces.all) {
      const Mark to =
          piece.to == stretch.to ? Mark::at_end(1) : Mark::at(scale * (piece.to - cuts[i].s) - 1);
      spans.push_back({std::exchange(from, to), to});
    }
  }
}

Cuts cuts_for(std::span<const Survey> surveys) {
  Cuts cuts;
  for (const Survey& survey : surveys) survey.add_cuts(cuts);
  return cuts;
}

}  // namespace kerf::bem
