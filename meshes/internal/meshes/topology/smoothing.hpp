#pragma once

#include <numbers>
#include <string>
#include <vector>

#include "meshes/model.hpp"

namespace kerf::meshes {

/// The largest turn at a vertex of a curve that looks faceted: just over that of a dodecagon.
constexpr double steepest_facet = 30.5 * std::numbers::pi / 180;

/// Fits smooth curves through the vertices that turn by less than the angle, in degrees. Ends
/// that lay on the middle of an edge move with it.
[[nodiscard]] std::vector<Piece> smooth_corners(std::vector<Piece> pieces, double corner_angle);

/// A warning if straight edges seem to be samples of a smooth curve, or else "".
[[nodiscard]] std::string warn_of_facets(std::vector<Piece> pieces,
                                         const std::vector<std::string>& names);

}  // namespace kerf::meshes
