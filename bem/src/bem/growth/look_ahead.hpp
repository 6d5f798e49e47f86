#pragma once

#include "bem/loads/loading.hpp"

// Step control sees only the K at the ends of strides. These limits keep a stride from passing
// unseen over what makes K change: another curve, or a load on the new faces.

namespace kerf::bem {

/// K varies over lengths like the distance from the tip to what disturbs it. This is the radius of
/// the largest disc that lies ahead of the tip, touches it, and holds none of the points that mark
/// out the structure's curves and their data. It is infinite if all of them lie behind.
double free_radius(const Loading& loading, Complex tip, Complex direction);

/// The share of a planned extension of `crack` over which the load on its faces is so close to a
/// parabola that the rest changes K by at most `allowed`. A stress p on the last length h of the
/// faces adds p sqrt(8 h / pi) to K. The tip is now at the end of `way` that is not `tip_end`.
double smooth_share(const BoundaryData& data, Curve crack, const meshes::Segment& way, int tip_end,
                    double allowed);

}  // namespace kerf::bem
