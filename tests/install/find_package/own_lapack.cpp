// A program may call LAPACK itself, even before main(). This routine needs the Fortran run time.

#include <array>
#include <cmath>
#include <cstddef>

extern "C" void dgesvd_(const char* left, const char* right, const int* n_rows,
                        const int* n_columns, double* matrix, const int* stride, double* values,
                        double* u, const int* u_stride, double* v, const int* v_stride,
                        double* work, const int* work_size, int* info, std::size_t left_length,
                        std::size_t right_length);

namespace {

const double norm = [] {
  constexpr int n = 2;
  constexpr int work_size = 100;
  std::array<double, 4> matrix{2, 1, 1, 2};
  std::array<double, n> values{};
  std::array<double, work_size> work{};
  int info = 0;
  dgesvd_("N", "N", &n, &n, matrix.data(), &n, values.data(), nullptr, &n, nullptr, &n, work.data(),
          &work_size, &info, 1, 1);
  return values[0];
}();

}  // namespace

int main() {
  return std::abs(norm - 3) < 1e-14 ? 0 : 1;
}
