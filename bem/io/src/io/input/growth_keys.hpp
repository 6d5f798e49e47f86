#pragma once

#include <optional>

#include <kerf/bem/growth.hpp>

#include "io/input/entry.hpp"

namespace kerf::io {

/// The [growth] table of a problem file whose keys have been checked, if it has one.
[[nodiscard]] std::optional<GrowthOptions> read_growth(const Entry& file);

}  // namespace kerf::io
