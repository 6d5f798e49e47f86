// Corners of regions, and points where interfaces meet each other or the boundary. The solution is
// made of the junction's own eigenfunctions.

#include "families.hpp"
#include "made/wedge_body.hpp"

namespace kerf::validation {

Case draw_junctions(int seed) {
  Random random(seed);
  return junction_case(random, point_contact_exponent, 1);
}

}  // namespace kerf::validation
