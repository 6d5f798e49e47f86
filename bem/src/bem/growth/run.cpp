#include "bem/growth/run.hpp"

#include <algorithm>

#include "bem/analysis/warnings.hpp"
#include "bem/growth/kink.hpp"
#include "bem/growth/path_integrator.hpp"
#include "meshes/text.hpp"

namespace kerf::bem {
namespace {

using meshes::to_text;

void require(bool holds, const std::string& name, double value, const std::string& remedy) {
  if (!holds) throw InputError("the growth's " + name + " is " + to_text(value) + ". " + remedy);
}

void check(const GrowthOptions& growth) {
  const auto is_positive = [](double value) { return value > 0 && value < infinity; };
  require(is_positive(growth.increment), "increment", growth.increment,
          "Give the advance of the fastest tip in one step, as a positive length.");
  require(growth.steps > 0, "number of steps", growth.steps, "Give 1 or more.");
  require(growth.load_ratio < 1 && std::isfinite(growth.load_ratio), "load_ratio",
          growth.load_ratio, "It is the least load over the greatest: give a number below 1.");
  require(growth.threshold >= 0 && growth.threshold < infinity, "threshold", growth.threshold,
          "Give a range of K that is 0 or more.");
  if (growth.toughness) {
    require(is_positive(*growth.toughness), "toughness", *growth.toughness, "Give a positive K.");
  }
  if (growth.paris) {
    require(is_positive(growth.paris->C), "Paris coefficient C", growth.paris->C,
            "Give a positive number, in the problem's units.");
    require(growth.paris->m > 0 && growth.paris->m <= 50, "Paris exponent m", growth.paris->m,
            "Give a positive number, at most 50. Metals have 2 to 4.");
  }
}

void check(const Structure& structure, double increment) {
  if (structure.tips.empty()) {
    throw InputError("there is no crack tip to grow. Add a crack that ends inside the body.");
  }
  double rounding = 1e-9 * structure.longest_crack;
  for (const int v : structure.tips) {
    rounding = std::max(rounding, 1e5 * meshes::rounding_at(structure.vertices[v].position));
  }
  require(increment >= rounding, "increment", increment,
          "That is lost in the rounding of the crack's coordinates: give at least " +
              to_text(rounding) + ".");
}

std::vector<GrowthPath> paths_of(const Front& front, const GrowthStep& start) {
  std::vector<GrowthPath> paths;
  for (const GrowingTip& tip : start.tips) {
    const Track& track = front.tracks()[tip.path];
    GrowthPath& path = paths.emplace_back(GrowthPath{tip.crack, {}, track.is_joined});
    for (const Complex point : track.points) path.points.push_back(to_point(point));
  }
  return paths;
}

/// Why no tip moves, unless it is a low K_eq.
std::optional<std::string> reason_for_rest(const Stage& stage) {
  if (stage.tips.empty()) {
    std::string text = "growth was stopped because no crack tip is left: ";
    const std::vector<Track>& tracks = stage.front.tracks();
    const auto last = std::ranges::find_if(
        tracks, [](const Track& track) { return track.joined_group.has_value(); });
    const Track& track = last == tracks.end() ? tracks.front() : *last;
    text += "the one from " + to_text(track.points.front()) + " has run into " +
            (track.joined_group ? '"' + stage.front.layout().groups[*track.joined_group] + '"'
                                : "another curve") +
            " at " + to_text(track.points.back()) +
            (tracks.size() > 1 ? ", and the others have joined curves too" : "");
    return text +
           ". kerf does not start new cracks, so the part may well break later. To go on, draw the "
           "grown crack, and a short one where the stress now peaks.";
  }
  for (const GrowingTip& tip : stage.tips) {
    const Complex intensity = stage.intensity(tip.path, 0);
    if (!is_pressed_shut(intensity) || -tip.KI <= stage.noise()) continue;
    return "the tip of \"" + tip.crack + "\" at " + to_text({tip.position.x, tip.position.y}) +
           " does not grow because it is pressed shut: KI is negative, and larger in size than "
           "KII. If its faces may slide and open a wing, give the crack a `friction`.";
  }
  return std::nullopt;
}

/// The public name of an ending. Adds what the user needs to know about it.
GrowthStop explain(Ending ending, const PathIntegrator& integrator, Precedents& precedents) {
  switch (ending) {
    case Ending::toughness:
      return GrowthStop::toughness;
    case Ending::severed:
      precedents.warnings.emplace_back(
          "a crack has cut the body in two. The cycles run up to there, and the other results are "
          "those of the last whole step before it.");
      return GrowthStop::severed;
    case Ending::at_rest:
      if (auto reason = reason_for_rest(integrator.stage())) {
        precedents.warnings.push_back(std::move(*reason));
      }
      break;
    case Ending::interface:
      precedents.warnings.push_back(
          "growth was stopped because a tip reaches the interface between two materials at " +
          to_text(*integrator.last_stretch()->meeting.interface) +
          ", where K is not defined. The cycles run up to there, and the other results are those "
          "of the last whole step. A smaller increment takes that closer.");
      break;
    case Ending::stalled:
      precedents.is_cut_short = true;
      precedents.warnings.push_back(
          "growth was stopped because K or the path changes too often near " +
          to_text(integrator.leading_tip()) +
          " to finish a step. Give a smaller increment, or a tighter tolerance.");
      break;
  }
  return GrowthStop::arrested;
}

}  // namespace

GrowthRun run_growth(const std::shared_ptr<const Definition>& definition, const LoadCase& load_case,
                     const GrowthOptions& growth, const SolveOptions& options) {
  check(growth);
  SolveOptions on_the_way = options;
  on_the_way.probes.clear();
  on_the_way.coverage = Coverage::probes;
  meshes::Layout layout = layout_of(*definition);
  Analysis start(definition, layout, on_the_way, Purpose::intermediate);
  const std::shared_ptr<const Outcome> first = start.solve(load_case);
  check(first->structure(), growth.increment);

  Stage last({std::move(layout), first->structure()}, std::move(start), first);
  const auto solve = [&](Front front, const Stage& like) {
    Analysis analysis(definition, front.layout(), on_the_way, Purpose::intermediate);
    return Stage(std::move(front), std::move(analysis), load_case, like);
  };
  PathIntegrator integrator(growth, solve, last);
  std::vector<GrowthStep> steps;
  Precedents precedents;
  // Returns whether to go on.
  const auto record = [&] {
    last = integrator.stage();
    steps.push_back({integrator.cycles(), last.tips});
    if (!precedents.overlap) precedents.overlap = overlap_warning(*last.outcome);
    return !growth.on_step || growth.on_step(steps.back());
  };

  std::optional<GrowthStop> stop;
  if (!record()) stop = GrowthStop::interrupted;
  for (int step = 1; step <= growth.steps && !stop; ++step) {
    std::optional<Ending> ending;
    try {
      ending = integrator.step();
    } catch (const InputError& error) {
      stop = GrowthStop::arrested;
      precedents.is_cut_short = true;
      precedents.warnings.push_back("growth was stopped because step " + std::to_string(step) +
                                    " could not be solved: " + error.what());
    }
    if (ending) stop = explain(*ending, integrator, precedents);
    // K means nothing right before a cut or an interface, so the step before stands as the last.
    if (integrator.last_stretch()) break;
    if (integrator.stage().outcome == last.outcome) continue;
    if (!record() && !stop && step < growth.steps) stop = GrowthStop::interrupted;
  }

  if (const auto place = integrator.place_of_doubt()) {
    precedents.warnings.push_back("K changes too abruptly near " + to_text(*place) +
                                  " for the cycles to be sure to 0.1%. Tighten the tolerance, or "
                                  "give a threshold and a toughness that stop the tip before.");
  }
  precedents.error_estimate = integrator.least_accurate().error_estimate();
  if (!integrator.least_accurate().converged()) {
    precedents.warnings.push_back("during the growth, " +
                                  missed_tolerance(integrator.least_accurate()));
  }
  Analysis end(definition, last.front.layout(), options);
  end.follow(last.analysis());
  const std::shared_ptr<Outcome> outcome = end.solve(load_case);
  steps.back().tips = Stage(last.front, std::move(end), outcome).tips;
  outcome->inherit(std::move(precedents));
  const std::optional<Closure>& stretch = integrator.last_stretch();
  std::vector<GrowthPath> paths =
      paths_of(stretch ? stretch->front : integrator.stage().front, steps.front());
  return {stop.value_or(GrowthStop::steps), integrator.cycles(), std::move(steps), std::move(paths),
          outcome};
}

}  // namespace kerf::bem
