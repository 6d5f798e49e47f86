#pragma once

#include <vector>

#include "bem/space/discretisation.hpp"

namespace kerf::bem {

/// A panel that stands in for graded ones carries their field to all that lies beyond this
/// Bernstein radius. A larger radius takes fewer nodes on it, and more neighbours into its patch.
constexpr double stand_in_radius = 24;

/// The panels at one end of a curve that a single panel stands in for.
struct ZoneArm {
  int curve;
  int end;
  int n_panels;
  Span stand_in;
  /// As Panel::bend().
  double bend;
};

/// The graded panels round one vertex.
using Zone = std::vector<ZoneArm>;

/// The nodes of a polynomial that follows, on a panel of this bend, any field from beyond the
/// radius.
int interpolation_order(double radius, double bend, double accuracy);

/// The boxes of panels that are about to change. A zone that keeps away from them is compressed
/// only once.
struct Unsettled {
  /// Those on which a crack's faces touch. Every zone keeps away, so that its own faces are open.
  std::vector<meshes::Box> contacts = {};
  /// Those that move as a crack grows. A zone keeps away if it can.
  std::vector<meshes::Box> moving = {};
};

/// The zones that are worth eliminating. Those of different vertices lie well apart.
std::vector<Zone> find_zones(const Structure& structure, const Partition& partition,
                             double accuracy, const Unsettled& unsettled = {});

/// Whether a system is so small, and its zones too, that they are best left in it.
bool is_quicker_whole(const Structure& structure, const Partition& partition,
                      const std::vector<Zone>& zones);

/// The partition with stand-ins for the panels of the zones.
Partition coarsened(Partition partition, const std::vector<Zone>& zones);

}  // namespace kerf::bem
