#pragma once

// Goes before any header of Highway, which compiles a file once for each instruction set. Only its
// headers are used: loading its shared library calibrates a timer, which takes longer than a small
// solve.

#include <array>

#include "bem/kernels/vector_kernels.hpp"

#define HWY_BROKEN_EMU128 1  // Makes the one-lane target the fallback.
#define HWY_COMPILE_ALL_ATTAINABLE
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL)

namespace kerf::bem {

/// `builds` are in the order of InstructionSet, and null where the compiler has none.
template <class Function>
Function build_for(InstructionSet instructions, const std::array<Function, 4>& builds) {
  const Function wanted = builds[static_cast<int>(instructions)];
  return wanted != nullptr ? wanted : builds[static_cast<int>(InstructionSet::baseline)];
}

}  // namespace kerf::bem

/// The build of a function in HWY_NAMESPACE for an instruction set.
#define KERF_BUILD_FOR(instructions, name) \
  build_for<decltype(&N_SCALAR::name)>(    \
      instructions,                        \
      {&N_SCALAR::name, &HWY_STATIC_DISPATCH(name), HWY_CHOOSE_AVX2(name), HWY_CHOOSE_AVX3(name)})
