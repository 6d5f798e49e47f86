#pragma once

#include <memory>

#include "bem/adapt/estimate.hpp"

namespace kerf::bem {

/// Two discretisations, of which the second improves on every panel of the first.
struct Verified {
  std::shared_ptr<const Results> coarse;
  std::shared_ptr<const Results> fine;
  /// Of the fine one.
  Estimate estimate;
  /// Whether refinement stopped at the limit on the number of unknowns.
  bool is_at_limit = false;
  std::vector<Round> history = {};
  int n_factorisations = 0;
};

/// Refines until the tolerance is met, the estimate stops falling or the system is too large, and
/// returns the best pair. Throws InputError if even the first pair would not fit in memory.
/// It starts from the pair of an earlier load case, if there is one that suits the model.
/// For a passing request, `earlier` is instead that of slightly shorter cracks.
Verified adapt(const Model& model, const Request& request, const Verified* earlier = nullptr);

}  // namespace kerf::bem
