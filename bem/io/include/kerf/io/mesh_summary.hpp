#pragma once

// What `kerf inspect` makes of inspect_mesh().

#include <filesystem>
#include <string>

#include <kerf/meshes/summary.hpp>

namespace kerf {

/// What `kerf inspect --json` prints: one object and a line break.
[[nodiscard]] std::string to_json(const MeshSummary& mesh);

/// What `kerf inspect` prints: tables for a person. Their layout may change.
[[nodiscard]] std::string to_text(const MeshSummary& mesh);

/// A problem file for a mesh, to be edited. It prescribes only displacements, so it is well posed
/// however many pieces the body has. `path` is the mesh as that file must name it.
[[nodiscard]] std::string starter_problem(const MeshSummary& mesh,
                                          const std::filesystem::path& path);

}  // namespace kerf
