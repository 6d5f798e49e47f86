#include "answers.hpp"

namespace kerf::validation {

Answers::Probe answer_of(const PotentialProbe& probe) {
  Answers::Probe answer;
  if (probe.potential) answer.value = *probe.potential;
  if (probe.gradient) answer.gradient = {probe.gradient->x, probe.gradient->y, 0};
  return answer;
}

Answers::Probe answer_of(const ElasticProbe& probe) {
  Answers::Probe answer{{}, probe.stress};
  if (probe.displacement) answer.value = to_complex(*probe.displacement);
  return answer;
}

Answers answers_of(const PotentialSolution& solution) {
  Answers answers{.remote_constant = solution.remote_constant()};
  for (const PotentialTip& tip : solution.tips()) answers.tips.push_back({tip.position, tip.KIII});
  for (const PotentialBoundary& group : solution.boundaries())
    answers.totals[group.name] = group.flux;
  for (const PotentialProbe& probe : solution.probes()) answers.probes.push_back(answer_of(probe));
  return answers;
}

Answers answers_of(const ElasticSolution& solution) {
  Answers answers;
  for (const ElasticTip& tip : solution.tips())
    answers.tips.push_back({tip.position, {tip.KI, tip.KII}, tip.T});
  for (const ElasticBoundary& group : solution.boundaries()) {
    answers.totals[group.name] =
        group.force ? std::optional(to_complex(*group.force)) : std::nullopt;
  }
  for (const ElasticProbe& probe : solution.probes()) answers.probes.push_back(answer_of(probe));
  return answers;
}

}  // namespace kerf::validation
