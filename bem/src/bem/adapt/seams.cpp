#include "bem/adapt/seams.hpp"

#include <algorithm>

namespace kerf::bem {
namespace {

/// So many points on each arm, over this share of the shorter one. A polynomial through all but one
/// follows a half circle to rounding, and misses a jump of a millionth in its curvature.
constexpr int n_per_arm = 5;
constexpr double window = 0.03;
/// What rounding leaves of that, in the points and in data that are computed from them.
constexpr double least_seam = 1e-13;

using Abscissae = std::array<double, 2UL * n_per_arm>;
using Samples = std::array<Complex, 2UL * n_per_arm>;

/// Whether the highest divided difference vanishes. `size` is the least that rounding goes with.
bool is_polynomial(const Abscissae& x, const Samples& values, double size) {
  Complex sum = 0;
  double weights = 0;
  for (int i = 0; i < count_of(x); ++i) {
    double product = 1;
    for (int j = 0; j < count_of(x); ++j) product *= j == i ? 1 : x[i] - x[j];
    sum += values[i] / product;
    weights += 1 / std::abs(product);
    size = std::max(size, modulus(values[i]));
  }
  return modulus(sum) <= least_seam * size * weights;
}

bool runs_on(const Loading& loading, const Sector& sector) {
  if (!sector.is_smooth) return false;
  const auto path_of = [&](int side) -> const Path& {
    return loading.structure->curve_of(sector.arms[side].face).path;
  };
  const double length = std::min(path_of(0).length(), path_of(1).length());
  const Complex along = path_of(0).tangent(Mark::at_end(sector.arms[0].end));
  Abscissae x;
  Samples offsets;
  std::array<Samples, 3> data;
  for (int i = 0; i < count_of(x); ++i) {
    const Arm arm = sector.arms[i % 2];
    const Path& path = path_of(i % 2);
    const int step = 1 + i / 2;
    const Mark mark{arm.end, (step - 0.5) / n_per_arm * 2 * window * length / path.length()};
    offsets[i] = (path.place(mark) - path.place(Mark::at_end(arm.end))) / length;
    x[i] = dot(offsets[i], along);
    const Prescription given = loading.on_face(arm.face, mark);
    data[0][i] = given.value;
    data[1][i] = given.load;
    data[2][i] = given.spring;
  }
  return is_polynomial(x, offsets, 1) && is_polynomial(x, data[0], loading.sizes.value) &&
         is_polynomial(x, data[1], loading.sizes.load) && is_polynomial(x, data[2], 0);
}

}  // namespace

bool is_seamless(const Loading& loading, int vertex) {
  const std::vector<Sector>& sectors = loading.structure->vertices[vertex].sectors;
  return loading.apexes[vertex].exponent == infinity && !sectors.empty() &&
         std::ranges::all_of(sectors,
                             [&](const Sector& sector) { return runs_on(loading, sector); });
}

}  // namespace kerf::bem
