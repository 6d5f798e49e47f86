#pragma once

// The values behind the public interface, made from a public problem.

#include <memory>

#include "bem/api/statement.hpp"
#include "bem/loads/loading.hpp"
#include "bem/space/discretisation.hpp"

namespace kerf::bem {

inline std::shared_ptr<const Structure> structure_of(const Problem& problem,
                                                     double tolerance = 1e-6) {
  const Definition& definition = problem.statement().definition;
  return build_structure(std::make_shared<Definition>(definition), layout_of(definition),
                         tolerance);
}

inline std::shared_ptr<const Loading> loading_of(const Problem& problem, double tolerance = 1e-6) {
  return apply_loads(structure_of(problem, tolerance), problem.statement().load_case, tolerance);
}

/// Equal panels on every curve.
inline Partition even_partition(const Structure& structure, int n_panels, int order) {
  std::vector<Span> spans;
  spans.reserve(n_panels);
  for (int k = 0; k < n_panels; ++k) {
    spans.push_back(
        {Mark::at(2.0 * k / n_panels - 1), Mark::at(2.0 * (k + 1) / n_panels - 1), order});
  }
  return Partition(structure.curves.size(), spans);
}

}  // namespace kerf::bem
