#include "bem/loads/survey.hpp"

#include <algorithm>
#include <deque>
#include <set>

#include "bem/data/breaks.hpp"
#include "meshes/text.hpp"

namespace kerf::bem {
namespace {

/// With more pieces than this, one curve alone would pass the limit on the unknowns.
constexpr int max_pieces = 4096;
/// Data that need more are given only this many, since they cannot meet the tolerance anyway.
constexpr int n_pieces_in_vain = 256;

struct Pieces {
  std::vector<Interval> all;
  std::vector<Interval> unresolved;
  bool is_at_limit = false;
};

/// Cuts a stretch until polynomials hold the data. The widest pieces go first.
Pieces resolve(const DataSamples& samples, const DataGoal& goal, Interval stretch, int limit) {
  const double whole = stretch.to - stretch.from;
  Pieces result;
  for (std::deque<Interval> pending{stretch}; !pending.empty(); pending.pop_front()) {
    const Interval piece = pending.front();
    const double width = piece.to - piece.from;
    if (!goal.is_met(samples, piece, stretch)) {
      result.is_at_limit |= count_of(result.all) + count_of(pending) >= limit;
      // The nodes of a narrower piece would fall on the same few numbers.
      if (!result.is_at_limit && width > 64 * samples.resolution()) {
        // What a small piece at an end still misses is a singularity there. Grade towards it.
        const bool is_small = width < whole / 6;
        const double fraction = is_small && piece.from == stretch.from ? 0.25
                                : is_small && piece.to == stretch.to   ? 0.75
                                                                       : 0.5;
        const double cut = piece.from + fraction * width;
        pending.insert(pending.end(), {{piece.from, cut}, {cut, piece.to}});
        continue;
      }
      result.unresolved.push_back(piece);
    }
    result.all.push_back(piece);
  }
  std::ranges::sort(result.all, {}, &Interval::from);
  return result;
}

class CurveSurvey {
 public:
  CurveSurvey(Model& model, const DataSamples& samples, const DataGoal& goal)
      : model_(model), samples_(samples), curve_(samples.curve()), goal_(goal) {}

  /// Adds the curve to the model, in a part from each break to the next.
  void run() {
    const std::vector<Break> breaks = find_breaks(samples_, goal_);
    for (const Break& point : breaks) {
      add_doubt({point.s - point.guard, point.s + point.guard}, point.doubt);
    }
    for (const Interval& cell : samples_.unexamined())
      add_doubt(cell, {infinity, infinity, infinity});
    int start = curve_.vertices[0];
    for (int i = 0; i + 1 < count_of(breaks); ++i) {
      Curve part = part_between(breaks[i], breaks[i + 1]);
      const bool is_last = i + 2 == count_of(breaks);
      part.vertices = {start, is_last ? curve_.vertices[1] : count_of(model_.vertices)};
      if (!is_last) model_.vertices.push_back({part.path.segment().end});
      start = part.vertices[1];
      model_.curves.push_back(std::move(part));
    }
  }

 private:
  Curve part_between(const Break& first, const Break& second) {
    const Interval stretch = between(first, second);
    Pieces pieces = resolve(samples_, goal_, stretch, max_pieces);
    if (pieces.is_at_limit) pieces = resolve(samples_, goal_, stretch, n_pieces_in_vain);
    for (const Interval& piece : pieces.unresolved) {
      add_doubt(piece, samples_.fit(piece).misfit, piece.to - piece.from);
    }

    Curve part = curve_;
    if (second.s - first.s < 2) part.path = Path(curve_.path.segment().part(first.s, second.s));
    const double scale = 2 / (second.s - first.s);
    part.inset = {scale * first.guard, scale * second.guard};
    Mark from = Mark::at_end(0);
    for (const Interval& piece : pieces.all) {
      const Mark to =
          piece.to == stretch.to ? Mark::at_end(1) : Mark::at(scale * (piece.to - first.s) - 1);
      part.pieces.push_back({std::exchange(from, to), to});
    }
    return part;
  }

  /// `sizes` times `factor` are integrals over the parameter.
  void add_doubt(Interval where, DataSizes sizes, double factor = 1) {
    if (sizes == DataSizes{}) return;
    const Mark middle = Mark::at((where.from + where.to) / 2);
    const double speed = modulus(curve_.path.derivative(middle));
    for (double& size : sizes) size *= factor * speed;
    const double width = std::max(where.to - where.from, samples_.resolution());
    model_.unresolved_data.push_back(
        {count_of(model_.curves), curve_.path.place(middle).position(), speed * width, sizes});
  }

  Model& model_;
  const DataSamples& samples_;
  const Curve& curve_;
  const DataGoal& goal_;
};

bool is_uniform(const Curve& curve) {
  const auto is_constant = [](const Assignment* part) {
    return part->first.is_constant() && part->second.is_constant();
  };
  return curve.condition.is_empty() || (curve.path.segment().is_straight() &&
                                        std::ranges::all_of(curve.condition.parts(), is_constant));
}

DataGoal goal_of(const Model& model, const std::vector<DataSamples>& samples, double tolerance) {
  // A tenth of the tolerance is left to the data. Even a loose one must not drop a part of a load.
  DataGoal goal{.accuracy = 0.1 * std::min(tolerance, 1e-4)};
  double length = 0;
  for (const DataSamples& curve : samples) {
    length += curve.curve().path.length();
    for (int k = 0; k < 3; ++k) goal.size[k] = std::max(goal.size[k], curve.mean()[k]);
  }
  double softest = model.statement->physics->stiffness();
  double stiffest = softest;
  for (const Material& material : model.statement->materials) {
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

void survey_data(Model& model, double tolerance) {
  const std::vector<Curve> whole = std::exchange(model.curves, {});
  const auto opaque_length = [](const Curve& curve) {
    return DataSamples::is_opaque(curve.condition) ? curve.path.length() : 0;
  };
  double total = std::numeric_limits<double>::min();
  for (const Curve& curve : whole) total += opaque_length(curve);
  std::vector<DataSamples> samples;
  samples.reserve(whole.size());
  for (const Curve& curve : whole) {
    samples.emplace_back(curve,
                         3 + static_cast<int>(opaque_length(curve) / total * n_opaque_samples));
  }
  const DataGoal goal = goal_of(model, samples, tolerance);
  model.loads = {goal.size[0],
                 std::max(goal.size[1], model.remote ? magnitude(model.remote->gradient) : 0)};

  std::set<std::string> warnings;
  for (const DataSamples& data : samples) {
    const Curve& curve = data.curve();
    if (data.unused_load() > 1e-9 * data.mean()[1]) check_unused_load(curve, warnings);
    if (is_uniform(curve)) {
      model.curves.emplace_back(curve).pieces = {{Mark::at_end(0), Mark::at_end(1)}};
    } else {
      CurveSurvey(model, data, goal).run();
    }
  }
  model.warnings.insert(model.warnings.end(), warnings.begin(), warnings.end());
}

}  // namespace kerf::bem
