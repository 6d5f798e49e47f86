#pragma once

#include <optional>
#include <vector>

#include "meshes/segment.hpp"

namespace kerf::meshes {

/// What nodes say about the curve through them at a point of it.
///
/// Let the chord from that point to another have the signed length d and make the angle a with
/// the tangent. Then sin a = curvature d / 2 + ... is smooth in d, and on a circle it is linear.
/// The fit interpolates it at n nodes, so it is exact on a circle at any spacing. Otherwise the
/// tangent errs by the next divided difference times the product of the distances.
struct NodeFit {
  Complex tangent;  ///< Of unit length.
  double curvature = 0;
  /// The highest divided difference of sin a, and the product of all |d|. They have the range to
  /// hold any power of a length.
  long double top = 0;
  long double product = 1;
  double mean_distance = 0;
  /// The error of the curvature over that of the tangent: the sum of 2 / |d|.
  double curvature_per_angle = 0;
  /// The most by which the tangent turns if each point moves by 1.
  double sensitivity = 0;
  /// What the farthest node adds to the tangent's angle. It is 0 on a circle if n > 2.
  double last_term = 0;
};

/// The nodes are given as offsets from the point, ahead of it along the tangent or behind it.
/// There must be two or more, at different distances on each side.
[[nodiscard]] NodeFit fit_nodes(const std::vector<Complex>& ahead,
                                const std::vector<Complex>& behind = {});

/// What is asked of a curve at one of its ends, going from its start to its end.
struct EndShape {
  std::optional<Complex> tangent = {};
  /// Counts only with a tangent.
  std::optional<double> curvature = {};
};

/// The curve through three or more nodes that has these shapes at its ends: a circular arc, and a
/// polynomial offset along its normal. It may need well_shaped_parts.
[[nodiscard]] Segment curve_through(const std::vector<Complex>& nodes, const EndShape& start,
                                    const EndShape& end);

/// The offsets of the other nodes from the first (end 0) or the last (end 1), nearest first.
[[nodiscard]] std::vector<Complex> offsets_from_end(const std::vector<Complex>& nodes, int end);

}  // namespace kerf::meshes
