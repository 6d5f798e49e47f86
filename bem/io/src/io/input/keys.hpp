#pragma once

// Which keys each table of a problem file may hold.

#include <string_view>

#include "io/input/entry.hpp"
#include "io/physics/physics.hpp"

namespace kerf::io {

/// Checks every key of the file against the format, before any value is used, and returns its
/// physics. A misspelt key is then reported as that, and not as the key that it leaves missing.
[[nodiscard]] const Physics& check_keys(const Entry& file);

/// Whether a top-level key's tables are headed [key.NAME].
[[nodiscard]] bool holds_named_tables(std::string_view key);

}  // namespace kerf::io
