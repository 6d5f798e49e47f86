// The exponents at the apex of several bonded materials.

#include <Eigen/LU>
#include <algorithm>

#include "bem/physics/elasticity/elasticity.hpp"
#include "bem/physics/elasticity/williams.hpp"

namespace kerf::bem {
namespace {

using Sides = std::optional<WedgeSides>;

/// The determinant of the conditions on the sides and of the bonds, which is 0 at an exponent.
Complex mismatch(std::span<const WedgePart> parts, const Sides& sides, Complex lambda) {
  const Eigen::Index n = count_of(parts);
  Eigen::MatrixXcd matrix = Eigen::MatrixXcd::Zero(4 * n, 4 * n);
  const auto add = [&](Eigen::Index row, Eigen::Index part, int end, Complex direction,
                       bool is_held, double factor) {
    const WilliamsRow entries =
        williams_row(dynamic_cast<const Elasticity&>(*parts[part].physics).kappa(), lambda,
                     end * std::max(parts[part].angle, narrowest_wedge), direction, is_held);
    for (int k = 0; k < 4; ++k) matrix(row, 4 * part + k) += factor * entries[k];
  };
  Eigen::Index row = 0;
  for (Eigen::Index part = 0; part < (sides ? n - 1 : n); ++part) {
    const Eigen::Index next = (part + 1) % n;
    const double ratio = parts[part].physics->stiffness() / parts[next].physics->stiffness();
    for (int k = 0; k < 4; ++k, ++row) {
      const bool is_value = k < 2;
      add(row, part, 1, axis(k % 2), is_value, is_value ? 1 / (1 + ratio) : 1);
      add(row, next, 0, axis(k % 2), is_value, is_value ? -ratio / (1 + ratio) : -1);
    }
  }
  for (int k = 0; sides && k < 4; ++k, ++row) {
    const WedgeSide& side = (*sides)[k / 2];
    add(row, k < 2 ? 0 : n - 1, k / 2, side.frame * axis(k % 2), side.holds[k % 2], 1);
  }
  return matrix.determinant();
}

}  // namespace

double Elasticity::bonded_exponent(std::span<const WedgePart> parts, const Sides& sides) const {
  // lambda = 0 is a root of high multiplicity, which would draw the iteration to itself.
  const auto raw = [&](Complex lambda) { return mismatch(parts, sides, lambda); };
  const double multiplicity = std::round(std::log2(modulus(raw(2e-4)) / modulus(raw(1e-4))));
  const auto deflated = [&](Complex lambda) {
    return raw(lambda) * std::pow(lambda, -multiplicity);
  };
  double smallest = 1;
  for (const double start : {0.04, 0.15, 0.35, 0.55, 0.75, 0.92}) {
    if (start > smallest + 0.3) break;
    const std::optional<Complex> root = muller_root(deflated, {start, start * 0.05});
    if (root && std::abs(root->real()) > 3e-4)
      smallest = std::min(smallest, std::abs(root->real()));
  }
  return smallest > 1 - 1e-5 ? 1 : smallest;
}

}  // namespace kerf::bem
