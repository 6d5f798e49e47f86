#pragma once

#include <string>
#include <vector>

#include "meshes/model.hpp"

namespace kerf::meshes {

/// Removes the kinks that are no larger than the interpolation error of the curved elements that
/// make them, by fitting those elements anew through their nodes. An element that meets a straight
/// edge at a right angle, within that error, then does so exactly, as on a line of symmetry.
/// Sets `direction_error`, and warns if the nodes leave the shape in doubt. `names` are those of
/// the groups.
[[nodiscard]] std::vector<Piece> smooth_joints(std::vector<Piece> pieces,
                                               const std::vector<std::string>& names,
                                               std::vector<std::string>& warnings);

}  // namespace kerf::meshes
