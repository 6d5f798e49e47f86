// The fields at the apex of a wedge of one material.

#include <Eigen/LU>
#include <algorithm>
#include <optional>

#include "bem/physics/elasticity/elasticity.hpp"
#include "bem/physics/elasticity/williams.hpp"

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

/// In a wedge with any uniform tractions, Airy's function r^2 (a + b theta + c cos 2 theta +
/// d sin 2 theta) gives bounded stresses. These are the radial ones on its two sides.
SidePeaks free_wedge_hoop(const std::array<SideLoad, 2>& sides, double angle) {
  Eigen::Matrix4d matrix;
  Eigen::Vector4d known;
  for (const Eigen::Index k : {0, 1}) {
    const double theta = k == 0 ? 0 : angle;
    const double cosine = std::cos(2 * theta);
    const double sine = std::sin(2 * theta);
    matrix.row(2 * k) << 2, 2 * theta, 2 * cosine, 2 * sine;
    matrix.row(2 * k + 1) << 0, -1, 2 * sine, -2 * cosine;
    known[2 * k] = dot(sides[k].load, normal_of(sides[k].tangent));
    known[2 * k + 1] = -dot(sides[k].load, sides[k].tangent);
  }
  const Eigen::Vector4d x = matrix.inverse() * known;
  return {4 * x[0] - known[0], 4 * (x[0] + angle * x[1]) - known[2]};
}

}  // namespace

std::optional<SidePeaks> Elasticity::peaks_under_mismatch(const std::array<SideLoad, 2>& sides,
                                                          double angle, bool is_straight,
                                                          double allowance) const {
  if (!is_straight) return angle < pi ? std::optional(free_wedge_hoop(sides, angle)) : std::nullopt;
  // A jump in pressure leaves the stress bounded. One in shear does not.
  const double shear = dot(sides[0].load, sides[0].tangent) - dot(sides[1].load, sides[1].tangent);
  return std::abs(shear) > allowance ? std::nullopt : std::optional(SidePeaks{});
}

double Elasticity::wedge_exponent(double angle, const WedgeSides& sides) const {
  angle = std::max(angle, narrowest_wedge);
  const bool rotates = allows_rotation(sides[0]) && allows_rotation(sides[1]);
  const auto characteristic = [&](Complex lambda) {
    std::array<WilliamsRow, 4> rows;
    for (int k = 0; k < 4; ++k) {
      const WedgeSide& side = sides[k / 2];
      rows[k] = williams_row(kappa(), lambda, k < 2 ? 0 : angle, side.frame * axis(k % 2),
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
