#pragma once

#include <string>

#include <kerf/meshes/summary.hpp>

namespace kerf::report {

/// An SVG picture of a mesh's outline, slits and lines, with its groups coloured and labelled.
[[nodiscard]] std::string mesh_plot(const MeshSummary& mesh);

}  // namespace kerf::report
