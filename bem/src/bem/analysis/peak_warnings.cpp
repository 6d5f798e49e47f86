#include "bem/analysis/peak_warnings.hpp"

#include <algorithm>
#include <map>
#include <sstream>

#include "meshes/text.hpp"
#include "meshes/topology/smoothing.hpp"

namespace kerf::bem {
namespace {

using meshes::concat;
using meshes::in_quotes;
using meshes::to_text;

constexpr int most_names = 3;

/// Why a peak is infinite, and the remedy.
std::string explain(const Outcome& outcome, const SingularPlace& singularity) {
  const Structure& structure = outcome.structure();
  if (singularity.sector < 0)
    return "A thin electrode ends there. Give it a thickness and a round edge";
  const Sector& sector = structure.vertices[singularity.vertex].sectors[singularity.sector];
  const Vocabulary& words = structure.traits().words;
  if (outcome.loading().apexes[singularity.vertex].value_jumps[singularity.sector]) {
    return concat("The prescribed ", words.value,
                  " jumps there. Let it change over a finite length");
  }
  if (sector.is_bonded) {
    return "Bonded materials meet in a corner there. Round the interface or change its angle, or "
           "judge by a probe at a set distance";
  }
  const double turn = std::abs(sector.angle - pi);
  const Curve& first = structure.curve_of(sector.arms[0].face);
  const Curve& second = structure.curve_of(sector.arms[1].face);
  if (first.condition.holds(0) != second.condition.holds(0) ||
      first.condition.holds(1) != second.condition.holds(1)) {
    return concat("A held edge ends there. Judge by a probe at a set distance, or ",
                  words.softer_support);
  }
  if (sector.is_smooth && first.condition.is_along_normal()) {
    return "The curvature or the load jumps there, under a roller. Let it change over a finite "
           "length, or judge by a probe at a set distance";
  }
  if (!sector.is_smooth && turn < meshes::steepest_facet) {
    return "The boundary has a slight corner there. If it stands for a smooth curve, set "
           "corner_angle above its turn, and otherwise round it with a fillet";
  }
  if (outcome.results().limits[singularity.vertex][singularity.sector].is_mismatched) {
    return "The values prescribed on either side disagree there. Let them change over a finite "
           "length, or judge by a probe at a set distance";
  }
  return "The corner is sharp. Round it with a fillet of the real radius, or judge by a probe at a "
         "set distance";
}

void add_infinite_peaks(const Outcome& outcome, std::vector<std::string>& warnings) {
  const std::vector<GroupPeak>& peaks = outcome.results().peaks;
  std::map<std::string, std::vector<int>> by_cause;
  for (int g = 0; g < count_of(peaks); ++g) {
    if (const auto& at = peaks[g].singularity) by_cause[explain(outcome, *at)].push_back(g);
  }
  for (const auto& [cause, groups] : by_cause) {
    std::string text = concat("the peak ", outcome.structure().traits().words.peak, " is infinite");
    for (int k = 0; k < std::min(count_of(groups), most_names); ++k) {
      text += concat(k == 0 ? " on " : ", on ", in_quotes(outcome.request().groups[groups[k]].name),
                     " at ", to_text(peaks[groups[k]].position));
    }
    if (count_of(groups) > most_names) {
      text += concat(", and on ", std::to_string(count_of(groups) - most_names), " more");
    }
    warnings.push_back(concat(text, ". ", cause, "."));
  }
}

void add_rough_peaks(const Outcome& outcome, std::vector<std::string>& warnings) {
  const Request& request = outcome.request();
  std::string names;
  double worst = 0;
  int count = 0;
  for (int g = 0; g < count_of(request.groups); ++g) {
    const double error = outcome.peak(g).error_estimate;
    if (error <= boundary_slack * request.tolerance) continue;
    worst = std::max(worst, error);
    if (++count <= most_names) {
      names += concat(names.empty() ? "" : ", ", in_quotes(request.groups[g].name));
    }
  }
  if (count == 0) return;
  warnings.push_back("the peak value on " + names + (count > most_names ? " and others" : "") +
                     " is good to about " + rough(worst) +
                     " only. A probe at its position gives the value there to the tolerance.");
}

}  // namespace

std::string rough(double value) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(2);
  text << value;
  return text.str();
}

void add_peak_warnings(const Outcome& outcome, std::vector<std::string>& warnings) {
  if (outcome.converged()) add_rough_peaks(outcome, warnings);
  add_infinite_peaks(outcome, warnings);
}

}  // namespace kerf::bem
