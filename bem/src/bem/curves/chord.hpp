#pragma once

#include <algorithm>

#include "bem/curves/panel.hpp"

namespace kerf::bem {

/// The distance from the straight line between a panel's ends.
inline double distance_to_chord(const Panel& panel, const Place& place) {
  const Complex chord = panel.end(1) - panel.end(0);
  const Complex offset = place - panel.end(0);
  return modulus(offset - std::clamp(dot(offset, chord) / dot(chord, chord), 0.0, 1.0) * chord);
}

/// Whether a panel may come within a distance of a place.
inline bool comes_within(const Panel& panel, const Place& place, double distance) {
  const double bulge = 2 * (panel.radius() - modulus(panel.derivative(0)));
  return distance_to_chord(panel, place) < distance + bulge;
}

}  // namespace kerf::bem
