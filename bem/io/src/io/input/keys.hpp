#pragma once

// Which keys each table of a problem file may hold.

#include "io/input/entry.hpp"

namespace kerf::io {

enum class Physics { potential, elasticity };

/// Checks every key of the file against the format, before any value is used, and returns its
/// physics. A misspelt key is then reported as that, and not as the key that it leaves missing.
[[nodiscard]] Physics check_keys(const Entry& file);

}  // namespace kerf::io
