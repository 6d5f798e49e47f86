#pragma once

#include <vector>

#include "meshes/segment.hpp"

namespace kerf::meshes {

struct Projection {
  double s = 0;
  double distance = 0;
};

/// The place on the segment that is nearest to a point. For a point that is farther away than the
/// radius of curvature, the distance may be too large.
[[nodiscard]] Projection project(const Segment& segment, Complex point);

/// The parameters on two segments of a place where they cross or touch.
struct Contact {
  double first = 0;
  double second = 0;
  /// They stay together for a visible part of their length.
  bool is_overlap = false;
};

/// One contact for each stretch over which the segments are within the tolerance of each other
/// and somewhere within half of it. A stretch that holds an end common to both is left out.
[[nodiscard]] std::vector<Contact> find_contacts(const Segment& first, const Segment& second,
                                                 double tolerance);

}  // namespace kerf::meshes
