#pragma once

#include <span>
#include <string_view>

#include "case.hpp"

namespace kerf::validation {

/// A kind of random problem. What a seed draws from one family does not depend on the others, so
/// a family's name and a seed identify a problem for good.
struct Family {
  std::string_view name;
  Case (*draw)(int seed);
  /// How many of a hundred seeds go to this family in a sweep of all.
  int share;
  /// The share of its problems that must converge.
  double floor;
};

std::span<const Family> families();

/// Throws std::invalid_argument, with the names that exist, if there is none.
const Family& family_named(std::string_view name);

/// The family that a sweep of all draws from at this seed.
const Family& family_of(int seed);

/// Each is in the file of its name under families/.
/// @{
Case draw_general(int seed);
Case draw_corners(int seed);
Case draw_patches(int seed);
Case draw_crack_patches(int seed);
Case draw_inclusions(int seed);
Case draw_layers(int seed);
Case draw_junctions(int seed);
Case draw_duality(int seed);
Case draw_friction(int seed);
Case draw_meshes(int seed);
Case draw_rollers(int seed);
Case draw_point_contacts(int seed);
Case draw_slender(int seed);
Case draw_ligaments(int seed);
/// @}

}  // namespace kerf::validation
