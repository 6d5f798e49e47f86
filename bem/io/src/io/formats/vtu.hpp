#pragma once

// The VTK XML files of --out, as docs/output.md describes them.

#include <string>
#include <vector>

#include <kerf/bem/growth.hpp>

#include "io/scene.hpp"

namespace kerf::io {

/// Lines along each side of each curve.
[[nodiscard]] std::string boundary_vtu(const Scene& scene);

/// The triangles of the scene's field.
[[nodiscard]] std::string field_vtu(const Scene& scene);

/// Lines that join the positions of each tip from step to step.
[[nodiscard]] std::string growth_vtu(const std::vector<GrowthStep>& steps);

}  // namespace kerf::io
