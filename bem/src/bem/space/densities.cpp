#include "bem/space/densities.hpp"

#include "bem/base/assertion.hpp"

namespace kerf::bem {

void Layers::add(const Layers& other) {
  KERF_ASSERT(other.values.size() == values.size() && other.motions.size() == motions.size());
  for (int i = 0; i < count_of(values); ++i) {
    values[i] += other.values[i];
    loads[i] += other.loads[i];
  }
  for (int v = 0; v < count_of(at_cores); ++v) at_cores[v] += other.at_cores[v];
  for (int r = 0; r < count_of(constants); ++r) {
    constants[r] += other.constants[r];
    motions[r].translation += other.motions[r].translation;
    motions[r].rotation += other.motions[r].rotation;
  }
}

}  // namespace kerf::bem
