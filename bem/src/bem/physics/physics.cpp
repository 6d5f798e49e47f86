#include "bem/physics/physics.hpp"

#include <kerf/meshes/input_error.hpp>

#include "meshes/text.hpp"

namespace kerf::bem {

double require_positive(const std::string& name, double value) {
  if (std::isfinite(value) && value > 0) return value;
  throw InputError(name + " is " + meshes::to_text(value) +
                   ", which no material has. Give a finite number above 0.");
}

}  // namespace kerf::bem
