// The exponents of harmonic fields r^lambda cos(lambda theta + c) in wedges.

#include <Eigen/Core>
#include <algorithm>

#include "bem/physics/potential/potential.hpp"

namespace kerf::bem {
namespace {

/// The search takes steps of this size in lambda, and of this share of a small lambda.
constexpr double longest_step = 0.002;
constexpr double relative_step = 0.05;
/// Where it starts: the exponent of a point contact with a contrast of some 1e10.
constexpr double least_exponent = 1e-5;

/// Carries u and k du/dtheta / lambda round the apex. The result is 0 where lambda is an exponent.
double mismatch(std::span<const WedgePart> parts, const std::optional<WedgeSides>& sides,
                double lambda) {
  Eigen::Matrix2d transfer = Eigen::Matrix2d::Identity();
  for (const auto& [physics, angle] : parts) {
    const double k = physics->stiffness() / parts[0].physics->stiffness();
    const double cosine = std::cos(lambda * angle);
    const double sine = std::sin(lambda * angle);
    transfer = (Eigen::Matrix2d() << cosine, sine / k, -k * sine, cosine).finished() * transfer;
  }
  if (!sides) return transfer.trace() - 2;
  return transfer((*sides)[1].holds[0] ? 0 : 1, (*sides)[0].holds[0] ? 1 : 0);
}

}  // namespace

double Potential::wedge_exponent(double angle, const WedgeSides& sides) const {
  const double span = sides[0].holds[0] == sides[1].holds[0] ? pi : pi / 2;
  return angle * max_exponent > span ? span / angle : max_exponent;
}

double Potential::bonded_exponent(std::span<const WedgePart> parts,
                                  const std::optional<WedgeSides>& sides) const {
  const bool is_positive = mismatch(parts, sides, least_exponent) > 0;
  double lambda = least_exponent;
  while (lambda < 1 && (mismatch(parts, sides, lambda) > 0) == is_positive) {
    lambda += std::min(relative_step * lambda, longest_step);
  }
  // A pair of roots may hide between two steps, so look for a dip as well.
  const auto at = [&](int k) { return mismatch(parts, sides, k * longest_step); };
  for (int i = 1; !sides && i * longest_step < std::min(lambda, 1.0); ++i) {
    if (at(i) > at(i - 1) && at(i) > at(i + 1)) lambda = i * longest_step;
  }
  return std::min(lambda, 1.0);
}

}  // namespace kerf::bem
