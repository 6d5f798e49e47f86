#include "bem/physics/wedge.hpp"

#include <algorithm>
#include <optional>

#include "bem/physics/williams.hpp"

namespace kerf::bem {
namespace {

Complex determinant(const std::array<WilliamsRow, 4>& m) {
  const auto minor = [&](int row, int i, int j) {
    return m[row][i] * m[row + 1][j] - m[row][j] * m[row + 1][i];
  };
  return minor(0, 0, 1) * minor(2, 2, 3) - minor(0, 0, 2) * minor(2, 1, 3) +
         minor(0, 0, 3) * minor(2, 1, 2) + minor(0, 1, 2) * minor(2, 0, 3) -
         minor(0, 1, 3) * minor(2, 0, 2) + minor(0, 2, 3) * minor(2, 0, 1);
}

bool allows_rotation(const WedgeSide& side) {
  for (const int c : {0, 1}) {
    if (side.holds[c] && std::abs((side.frame * axis(c)).imag()) > 1e-9) return false;
  }
  return true;
}

}  // namespace

double wedge_exponent(const Medium& medium, double angle, std::array<WedgeSide, 2> sides) {
  if (!medium.is_elastic()) {
    const double span = sides[0].holds[0] == sides[1].holds[0] ? pi : pi / 2;
    return std::min(max_exponent, span / std::max(angle, 1e-3));
  }
  angle = std::max(angle, 1e-2);
  const bool rotates = allows_rotation(sides[0]) && allows_rotation(sides[1]);
  const auto characteristic = [&](Complex lambda) {
    std::array<WilliamsRow, 4> rows;
    for (int k = 0; k < 4; ++k) {
      const WedgeSide& side = sides[k / 2];
      rows[k] = williams_row(medium.kappa(), lambda, k < 2 ? 0 : angle, side.frame * axis(k % 2),
                             side.holds[k % 2]);
    }
    return determinant(rows) * inverse(rotates ? lambda - 1.0 : 1.0);
  };
  double smallest = max_exponent;
  for (const double start : {0.15, 0.35, 0.55, 0.75, 0.94, 1.2, 1.6, 2.1, 2.7, 3.4}) {
    if (start > smallest + 0.3) break;
    const std::optional<Complex> root = muller_root(characteristic, {start, start * 0.05});
    // lambda = 0 is a translation, and a multiple root that the iteration finds only roughly.
    if (root && root->real() > 1e-3) smallest = std::min(smallest, root->real());
  }
  return smallest;
}

}  // namespace kerf::bem
