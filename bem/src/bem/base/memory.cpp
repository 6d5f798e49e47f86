#include "bem/base/memory.hpp"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <memory>

namespace kerf::bem {
namespace {

/// Allocates a block, asks for huge pages for it, and frees it unused. Gives its address.
[[maybe_unused]] std::uintptr_t touch_heap(std::size_t size) {
  void* const block = std::malloc(size);
  const auto address = reinterpret_cast<std::uintptr_t>(block);
  if (block != nullptr) ask_for_huge_pages(block, size);
  std::free(block);
  return address;  // NOLINT(clang-analyzer-unix.Malloc): it is only compared.
}

}  // namespace

double available_memory() {
  double bytes =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
    bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
  }
  if (double container = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> container) {
    bytes = std::min(bytes, container);
  }
  // The rest is for the geometry, the results and other programs.
  constexpr double share = 0.7;
  return share * bytes;
}

void ask_for_huge_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t size) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t page = 2 << 20;
  if (std::align(page, page, start, size) != nullptr)
    madvise(start, size / page * page, MADV_HUGEPAGE);
#endif
}

void prepare_heap() {
#ifdef __GLIBC__
  // Once it has freed a block of up to 32 MB, glibc takes such blocks from the top of its heap, and
  // leaves them there for the pieces that follow.
  constexpr std::size_t stretch = 30 << 20;
  // The mark that it writes behind a block keeps that page small, so stretches hardly overlap.
  constexpr std::size_t overlap = 4 << 20;
  thread_local std::uintptr_t prepared_to = 0;
  if (prepared_to == 0) touch_heap(stretch);
  if (touch_heap(overlap / 2) >= prepared_to) prepared_to = touch_heap(stretch) + stretch - overlap;
#endif
}

}  // namespace kerf::bem
