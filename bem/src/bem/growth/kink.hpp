#pragma once

#include "bem/base/numbers.hpp"

namespace kerf::bem {

/// The direction of the largest hoop stress, in radians counter-clockwise from straight ahead.
double kink_angle(Complex intensity);

/// K_eq of a tip with this KI + i KII that leaves at this angle.
double equivalent_intensity(Complex intensity, double angle);

/// Whether the faces are pressed together harder than they are sheared, -KI >= |KII|. The largest
/// hoop stress then lies a right angle or more from straight ahead, so a kink would run back along
/// faces that overlap.
bool is_pressed_shut(Complex intensity);

/// KI + i KII at the end of a vanishingly short kink. Good to 1e-5 for angles up to 80 degrees.
Complex intensity_after_kink(Complex intensity, double angle);

struct Kink {
  double angle;
  /// K_eq just after it.
  double intensity;
};

/// The kink after which KII is 0. Ever shorter steps in the direction of the largest hoop stress
/// tend to it: the first of them leaves some KII, which the next ones turn away.
Kink limiting_kink(Complex intensity);

}  // namespace kerf::bem
