#include "io/physics/physics.hpp"

namespace kerf::io {

Physics elasticity_physics();
Physics potential_physics();

const std::vector<Physics>& all_physics() {
  static const std::vector<Physics> all = {elasticity_physics(), potential_physics()};
  return all;
}

}  // namespace kerf::io
