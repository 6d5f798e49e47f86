#pragma once

#include <cstddef>

namespace kerf::bem {

/// The bytes that this process may use for a system.
double available_memory();

/// Filling fresh memory page by page can take longer than computing what goes into it.
void ask_for_huge_pages(void* start, std::size_t size);

/// Does so for the next tens of megabytes that this thread allocates in small pieces. It changes
/// none of the program's settings of malloc, and may have no effect.
void prepare_heap();

}  // namespace kerf::bem
