#pragma once

#include <cstddef>

namespace kerf::bem {

/// Arrays given to the vector kernels hold a multiple of this many targets.
constexpr int vector_width = 8;

inline int padded(int count) {
  return (count + vector_width - 1) / vector_width * vector_width;
}

/// Targets in the sources' frame.
struct TargetArrays {
  const double* x;
  const double* y;
  const double* normal_x;
  const double* normal_y;
  int size;
};

/// The inner loops are built once for each of these. `scalar` takes one target at a time.
enum class InstructionSet { scalar, baseline, avx2, avx512 };

/// The widest that this processor runs.
InstructionSet widest_instructions();

const char* name_of(InstructionSet instructions);

/// out = left * right, all column-major, with a padded number of rows.
void multiply(InstructionSet instructions, const double* left, const double* right,
              std::ptrdiff_t n_rows, int n_inner, int n_columns, double* out);

}  // namespace kerf::bem
