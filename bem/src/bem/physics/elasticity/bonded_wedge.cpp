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

/// That of a point contact with a contrast of 1e14. Below it the determinant is mostly rounding.
constexpr double least_exponent = 1e-7;
/// Rollers that turn by less than this, in radians, lie in one line but for the error of a mesh.
constexpr double straight_turn = 1e-4;

/// How often 0 is a root: once for each translation that the sides allow, and once for each
/// constant resultant that they do.
struct TrivialRoots {
  int count;
  /// They may lie this far from 0.
  double radius = least_exponent;
};

TrivialRoots trivial_roots(std::span<const WedgePart> parts, const Sides& sides) {
  if (!sides) return {4};
  const auto n_held = [](const WedgeSide& side) {
    return (side.holds[0] ? 1 : 0) + (side.holds[1] ? 1 : 0);
  };
  const auto [first, last] = *sides;
  if (n_held(first) != 1 || n_held(last) != 1) return {2 - std::abs(n_held(first) - n_held(last))};
  double angle = 0;
  for (const WedgePart& part : parts) angle += std::max(part.angle, narrowest_wedge);
  const auto held = [](const WedgeSide& side) { return side.frame * axis(side.holds[0] ? 0 : 1); };
  const double turn = std::abs(cross(held(first), held(last) * std::polar(1.0, angle)));
  return turn < straight_turn ? TrivialRoots{2, std::max(least_exponent, 3 * turn)}
                              : TrivialRoots{0};
}

/// Steps down from `start` to the size of the smallest root, below which a function that is even
/// and not 0 at 0 is flat.
template <class F>
double scale_of_roots(const F& f, double start, double least) {
  constexpr double step = 3;
  // A pair of roots at lambda would change it by 8 / 9.
  constexpr double flatness = 0.3;
  double lambda = start;
  Complex value = f(lambda);
  while (lambda > step * least) {
    const Complex above = std::exchange(value, f(lambda / step));
    if (modulus(above - value) < flatness * modulus(value)) break;
    lambda /= step;
  }
  return lambda;
}

}  // namespace

double Elasticity::bonded_exponent(std::span<const WedgePart> parts, const Sides& sides) const {
  // The roots at 0 would draw the iteration to themselves.
  const TrivialRoots trivial = trivial_roots(parts, sides);
  const auto deflated = [&](Complex lambda) {
    return mismatch(parts, sides, lambda) * std::pow(lambda, -trivial.count);
  };
  double smallest = 1;
  for (const double start :
       {scale_of_roots(deflated, 0.04, trivial.radius), 0.15, 0.35, 0.55, 0.75, 0.92}) {
    if (start > smallest + 0.3) break;
    const std::optional<Complex> root = muller_root(deflated, {start, start * 0.05});
    if (root && std::abs(root->real()) > trivial.radius)
      smallest = std::min(smallest, std::abs(root->real()));
  }
  return smallest > 1 - 1e-5 ? 1 : smallest;
}

}  // namespace kerf::bem
