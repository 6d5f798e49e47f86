#pragma once

// What the public solutions of every physics are made from.

#include <memory>
#include <vector>

#include "bem/analysis/outcome.hpp"

namespace kerf::bem {

/// Solves a problem's one load case with an analysis of its own.
std::shared_ptr<const Outcome> solve_once(const Problem& problem, const SolveOptions& options);

/// Calls make(position, jump) for each point of each crack.
template <class Jump, class Make>
std::vector<CrackProfile<Jump>> list_cracks(const Outcome& outcome, const Make& make) {
  std::vector<CrackProfile<Jump>> cracks;
  for (const Branch& branch : outcome.request().branches) {
    CrackProfile<Jump> crack{branch.name, branch.length, {}};
    for (const Branch::Station& station : branch.stations) {
      const Path& path = outcome.structure().curves[station.curve].path;
      crack.points.push_back(make(to_point(path.place(station.mark).position()),
                                  jump_at(outcome.results().densities, station)));
    }
    cracks.push_back(std::move(crack));
  }
  return cracks;
}

}  // namespace kerf::bem
