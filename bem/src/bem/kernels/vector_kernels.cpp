#include "bem/kernels/vector_kernels.hpp"

#include "bem/kernels/highway_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bem/kernels/vector_kernels.cpp"
#include <hwy/foreach_target.h>  // Must come before the header below.

#include "bem/kernels/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace kerf::bem::HWY_NAMESPACE {

void multiply_lanes(const double* left, const double* right, std::ptrdiff_t n_rows, int n_inner,
                    int n_columns, double* out) {
  const Tag tag;
  const auto width = static_cast<std::ptrdiff_t>(hn::Lanes(tag));
  // Four columns at once hide the latency of the sums. A short last group repeats a column.
  for (std::ptrdiff_t j = 0; j < n_columns; j += 4) {
    std::array<std::ptrdiff_t, 4> columns{};
    for (int k = 0; k < 4; ++k) columns[k] = HWY_MIN(j + k, std::ptrdiff_t{n_columns} - 1);
    for (std::ptrdiff_t i = 0; i < n_rows; i += width) {
      Real sum0 = hn::Zero(tag);
      Real sum1 = sum0;
      Real sum2 = sum0;
      Real sum3 = sum0;
      for (std::ptrdiff_t k = 0; k < n_inner; ++k) {
        const Real entry = hn::LoadU(tag, left + k * n_rows + i);
        sum0 = hn::MulAdd(entry, hn::Set(tag, right[columns[0] * n_inner + k]), sum0);
        sum1 = hn::MulAdd(entry, hn::Set(tag, right[columns[1] * n_inner + k]), sum1);
        sum2 = hn::MulAdd(entry, hn::Set(tag, right[columns[2] * n_inner + k]), sum2);
        sum3 = hn::MulAdd(entry, hn::Set(tag, right[columns[3] * n_inner + k]), sum3);
      }
      hn::StoreU(sum0, tag, out + columns[0] * n_rows + i);
      hn::StoreU(sum1, tag, out + columns[1] * n_rows + i);
      hn::StoreU(sum2, tag, out + columns[2] * n_rows + i);
      hn::StoreU(sum3, tag, out + columns[3] * n_rows + i);
    }
  }
}

}  // namespace kerf::bem::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace kerf::bem {

InstructionSet widest_instructions() {
#if HWY_ARCH_X86
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
      __builtin_cpu_supports("bmi2")) {
    const bool has_avx512 = __builtin_cpu_supports("avx512vl") &&
                            __builtin_cpu_supports("avx512dq") &&
                            __builtin_cpu_supports("avx512bw");
    return has_avx512 ? InstructionSet::avx512 : InstructionSet::avx2;
  }
#endif
  return InstructionSet::baseline;
}

const char* name_of(InstructionSet instructions) {
  constexpr std::array names{"scalar", "baseline", "AVX2", "AVX-512"};
  return names.at(static_cast<int>(instructions));
}

void multiply(InstructionSet instructions, const double* left, const double* right,
              std::ptrdiff_t n_rows, int n_inner, int n_columns, double* out) {
  KERF_BUILD_FOR(instructions, multiply_lanes)(left, right, n_rows, n_inner, n_columns, out);
}

}  // namespace kerf::bem
#endif
