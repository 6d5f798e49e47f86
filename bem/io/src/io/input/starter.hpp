#pragma once

#include <string>

#include <kerf/meshes/summary.hpp>

namespace kerf::io {

/// A problem file for a mesh, to be edited. It prescribes only displacements, so it is well posed
/// however many pieces the body has. `path` is the mesh as that file must name it.
[[nodiscard]] std::string starter_problem(const MeshSummary& mesh, const std::string& path);

}  // namespace kerf::io
