#pragma once

namespace kerf::bem {

/// The bytes that this process may use for a system.
double available_memory();

}  // namespace kerf::bem
