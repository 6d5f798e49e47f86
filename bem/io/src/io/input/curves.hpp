#pragma once

// The [[curve]] tables of a problem file.

#include <string>
#include <vector>

#include <kerf/meshes/geometry.hpp>

#include "io/input/entry.hpp"

namespace kerf::io {

/// In the order of the file.
[[nodiscard]] std::vector<Entry> curve_tables(const Entry& file);

[[nodiscard]] std::string group_of_curve(const Entry& curve);

void add_curve(const Entry& curve, Geometry& geometry);

}  // namespace kerf::io
