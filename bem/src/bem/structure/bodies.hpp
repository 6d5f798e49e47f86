#pragma once

#include "bem/structure/structure.hpp"

namespace kerf::bem {

/// A structure's regions with their bodies and their own modes. Regions move together if they are
/// bonded or share a floating conductor.
std::vector<Region> group_regions(const Structure& structure);

/// What each body of the grouped regions is free to do.
std::vector<Body> bodies_of(const Structure& structure);

}  // namespace kerf::bem
