#pragma once

#include <functional>
#include <vector>

#include "io/scene.hpp"

namespace kerf::io {

using Evaluate = std::function<std::vector<Sample>(const std::vector<Point>&)>;

/// Covers the part of the domain in the scene's window with a grid that is cut along the curves.
///
/// Points on a curve interpolate its samples on their own side. Where the gradient is infinite they
/// take that of the next sample. All other points go to `evaluate` in one call.
[[nodiscard]] FieldMesh make_field_mesh(const Scene& scene, const Evaluate& evaluate);

}  // namespace kerf::io
