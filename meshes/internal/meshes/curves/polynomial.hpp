#pragma once

#include <vector>

#include "meshes/segment.hpp"

namespace kerf::meshes {

/// The polynomial through nodes that are evenly spaced in its parameter, however far it turns.
[[nodiscard]] Segment polynomial_through(const std::vector<Complex>& nodes);

/// Whether the segment keeps the promises of Segment, with a speed that varies at most fourfold.
[[nodiscard]] bool is_well_shaped(const Segment& segment);

/// Halves the segment until its parts are well shaped. Throws InputError if it folds back.
[[nodiscard]] std::vector<Segment> well_shaped_parts(const Segment& segment);

/// Changes dz/ds at the start and at the end by these amounts, and leaves the ends in place.
/// The higher the degree of the correction, which is at least 3, the less the middle moves.
void nudge_derivatives(Segment& segment, Complex at_start, Complex at_end, int degree);

/// The same for the second derivative. The first stays as it is at both ends.
void nudge_second_derivatives(Segment& segment, Complex at_start, Complex at_end);

/// The edge of a finite element: the polynomial through nodes that are evenly spaced in its
/// parameter, given in order from end to end. Collinear nodes give a straight segment. Throws
/// InputError if the edge folds back on itself.
[[nodiscard]] std::vector<Segment> segments_through(const std::vector<Complex>& nodes);

}  // namespace kerf::meshes
