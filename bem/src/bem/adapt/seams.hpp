#pragma once

#include "bem/loads/loading.hpp"

namespace kerf::bem {

/// Whether one analytic curve with analytic data runs through a vertex, as between two arcs of a
/// hole. The field then has no singular term there, however weak.
[[nodiscard]] bool is_seamless(const Loading& loading, int vertex);

}  // namespace kerf::bem
