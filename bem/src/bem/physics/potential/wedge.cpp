// The exponents of harmonic fields r^lambda cos(lambda theta + c) in wedges.

#include <Eigen/Core>
#include <algorithm>

#include "bem/physics/potential/potential.hpp"

namespace kerf::bem {
namespace {

/// That of a point contact with a contrast of 1 / epsilon.
constexpr double least_exponent = 1e-8;
/// A larger exponent is taken for the 1 of a uniform field.
constexpr double regular_exponent = 1 - 1e-5;
/// The search ends when it knows the exponent to this share.
constexpr double precision = 1e-10;

/// The angle of (k du/dtheta / lambda, u) after all the parts, from a given start. It passes each
/// multiple of a right angle once, and sooner for a larger lambda (Pruefer).
double phase_after(std::span<const WedgePart> parts, double phase, double lambda) {
  double before = parts[0].physics->stiffness();
  for (const auto& [physics, angle] : parts) {
    const double turns = pi * std::round(phase / pi);
    const double ratio = physics->stiffness() / std::exchange(before, physics->stiffness());
    phase = turns + std::atan2(ratio * std::sin(phase - turns), std::cos(phase - turns)) +
            lambda * angle;
  }
  return phase;
}

/// The trace of the matrix that carries u and k du/dtheta / lambda round the apex.
double trace_round(std::span<const WedgePart> parts, double lambda) {
  Eigen::Matrix2d transfer = Eigen::Matrix2d::Identity();
  for (const auto& [physics, angle] : parts) {
    const double k = physics->stiffness() / parts[0].physics->stiffness();
    const double cosine = std::cos(lambda * angle);
    const double sine = std::sin(lambda * angle);
    transfer = (Eigen::Matrix2d() << cosine, sine / k, -k * sine, cosine).finished() * transfer;
  }
  return transfer.trace();
}

/// Whether there is an exponent in (0, lambda]. Counting finds double roots, which no change of
/// sign would show.
bool has_exponent(std::span<const WedgePart> parts, const std::optional<WedgeSides>& sides,
                  double lambda) {
  if (sides) {
    const double start = (*sides)[0].holds[0] ? 0 : pi / 2;
    const double span = (*sides)[0].holds[0] == (*sides)[1].holds[0] ? pi : pi / 2;
    return phase_after(parts, start, lambda) >= start + span;
  }
  // The first periodic field comes between the first two that vanish on a cut, and at a trace of 2.
  const double phase = phase_after(parts, 0, lambda);
  return phase >= 2 * pi || (phase >= pi && trace_round(parts, lambda) >= 2);
}

}  // namespace

double Potential::wedge_exponent(double angle, const WedgeSides& sides) const {
  const double span = sides[0].holds[0] == sides[1].holds[0] ? pi : pi / 2;
  return angle * max_exponent > span ? span / angle : max_exponent;
}

double Potential::bonded_exponent(std::span<const WedgePart> parts,
                                  const std::optional<WedgeSides>& sides) const {
  double high = regular_exponent;
  if (!has_exponent(parts, sides, high)) return 1;
  for (double low = least_exponent; high > (1 + precision) * low;) {
    const double middle = std::sqrt(low * high);
    (has_exponent(parts, sides, middle) ? high : low) = middle;
  }
  return high;
}

}  // namespace kerf::bem
