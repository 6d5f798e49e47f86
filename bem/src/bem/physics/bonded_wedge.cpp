#include "bem/physics/bonded_wedge.hpp"

#include <Eigen/LU>
#include <algorithm>

#include "bem/physics/williams.hpp"

namespace kerf::bem {
namespace {

using Sides = std::optional<std::array<WedgeSide, 2>>;

/// Carries u and k du/dtheta / lambda round the apex. The result is 0 where lambda is an exponent.
double scalar_mismatch(const std::vector<WedgePart>& parts, const Sides& sides, double lambda) {
  Eigen::Matrix2d transfer = Eigen::Matrix2d::Identity();
  for (const auto& [medium, angle] : parts) {
    const double k = medium->stiffness() / parts[0].medium->stiffness();
    const double cosine = std::cos(lambda * angle);
    const double sine = std::sin(lambda * angle);
    transfer = (Eigen::Matrix2d() << cosine, sine / k, -k * sine, cosine).finished() * transfer;
  }
  if (!sides) return transfer.trace() - 2;
  return transfer((*sides)[1].holds[0] ? 0 : 1, (*sides)[0].holds[0] ? 1 : 0);
}

double scalar_exponent(const std::vector<WedgePart>& parts, const Sides& sides) {
  constexpr double first = 1e-5;
  const bool is_positive = scalar_mismatch(parts, sides, first) > 0;
  double lambda = first;
  while (lambda < 1 && (scalar_mismatch(parts, sides, lambda) > 0) == is_positive) {
    lambda += std::min(0.05 * lambda, 0.002);
  }
  // A pair of roots may hide between two steps, so look for a dip as well.
  for (int i = 1; !sides && i < 500 && i * 0.002 < lambda; ++i) {
    const auto at = [&](int k) { return scalar_mismatch(parts, sides, k * 0.002); };
    if (at(i) > at(i - 1) && at(i) > at(i + 1)) lambda = i * 0.002;
  }
  return std::min(lambda, 1.0);
}

Complex elastic_mismatch(const std::vector<WedgePart>& parts, const Sides& sides, Complex lambda) {
  const Eigen::Index n = count_of(parts);
  Eigen::MatrixXcd matrix = Eigen::MatrixXcd::Zero(4 * n, 4 * n);
  const auto add = [&](Eigen::Index row, Eigen::Index part, int end, Complex direction,
                       bool is_held, double factor) {
    const WilliamsRow entries =
        williams_row(parts[part].medium->kappa(), lambda, end * std::max(parts[part].angle, 1e-2),
                     direction, is_held);
    for (int k = 0; k < 4; ++k) matrix(row, 4 * part + k) += factor * entries[k];
  };
  Eigen::Index row = 0;
  for (Eigen::Index part = 0; part < (sides ? n - 1 : n); ++part) {
    const Eigen::Index next = (part + 1) % n;
    const double ratio = parts[part].medium->stiffness() / parts[next].medium->stiffness();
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

double bonded_exponent(const std::vector<WedgePart>& parts, const Sides& sides) {
  if (!parts[0].medium->is_elastic()) return scalar_exponent(parts, sides);
  // lambda = 0 is a root of high multiplicity, which would draw the iteration to itself.
  const auto raw = [&](Complex lambda) { return elastic_mismatch(parts, sides, lambda); };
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
