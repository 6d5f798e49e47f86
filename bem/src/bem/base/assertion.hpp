#pragma once

#include <stdexcept>
#include <string>

namespace kerf::bem {

#ifdef KERF_ASSERTIONS
constexpr bool has_assertions = true;
#else
constexpr bool has_assertions = false;
#endif

[[noreturn]] inline void fail_assertion(const char* condition, const char* file, int line) {
  throw std::logic_error(std::string(file) + ":" + std::to_string(line) +
                         ": kerf has a bug, since this does not hold: " + condition);
}

}  // namespace kerf::bem

/// States an invariant or a precondition. It is tested only with the option KERF_ASSERTIONS, which
/// the test build turns on. Bad input is no case for it: that throws InputError in every build.
#define KERF_ASSERT(condition)                                  \
  (!::kerf::bem::has_assertions || static_cast<bool>(condition) \
       ? void()                                                 \
       : ::kerf::bem::fail_assertion(#condition, __FILE__, __LINE__))
