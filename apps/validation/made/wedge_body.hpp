#pragma once

#include "made/body.hpp"
#include "made/wedge.hpp"

namespace kerf::validation {

/// Below this exponent, halving the panels at a corner gains under 13%: it is a point contact.
constexpr double point_contact_exponent = 0.2;

/// Held or free, or in elasticity sliding too.
std::array<Arm, 2> random_arms(Random& random, const Medium& medium);

/// Two to four materials that meet at a point, inside a body or on its boundary. They differ by
/// up to 1e6.
Wedge random_junction(Random& random, Physics physics);

/// Gives the modes random sizes, with the lowest the largest, and keeps at most three.
std::vector<Mode> random_mix(Random& random, std::vector<Mode> modes, double stiffness);

/// A polygon about the tip of a wedge, whose exact solution is the sum of the modes. Arms that are
/// a full turn apart are the faces of a crack. The outer sides take their data from the solution.
/// A wedge of one material with no crack gets a smooth field as well, which loads its arms.
Body wedge_body(Random& random, const Wedge& wedge, const std::vector<Mode>& modes);

/// The case of a wedge_body().
Case wedge_case(const Body& body, const std::string& kind, const Wedge& wedge,
                const std::vector<Mode>& modes);

/// A random junction whose lowest exponent lies between the two given.
Case junction_case(Random& random, double least, double most);

}  // namespace kerf::validation
