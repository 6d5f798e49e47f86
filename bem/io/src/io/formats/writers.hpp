#pragma once

// The text of each file, as docs/command.md and docs/output.md describe it.

#include <string>
#include <vector>

#include "io/description.hpp"

namespace kerf::io {

[[nodiscard]] std::string result_json(const Description& description);

/// A heading and a row for each record.
[[nodiscard]] std::string csv_of(const Records& records);
/// The values along each side of each curve.
[[nodiscard]] std::string boundary_csv(const Scene& scene, const Fields& fields);

/// Lines along each side of each curve.
[[nodiscard]] std::string boundary_vtu(const Scene& scene, const Fields& fields);
/// The triangles of the scene's field.
[[nodiscard]] std::string field_vtu(const Scene& scene, const Fields& fields);
[[nodiscard]] std::string path_vtu(const Records& records, const PathFile& file);

}  // namespace kerf::io
