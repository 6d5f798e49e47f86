#pragma once

// The eigenfunctions r^lambda f(theta) of a wedge of bonded sectors. They are derived here afresh,
// and share nothing with the solver's own analysis of corners.

#include <array>
#include <complex>
#include <optional>
#include <vector>

#include "made/field.hpp"

namespace kerf::validation {

/// The condition on a ray that bounds a wedge. A sliding one is held only along its normal.
enum class Arm { held, free, sliding };

struct Sector {
  double angle = 0;
  Medium medium;
};

/// The sectors follow each other counter-clockwise from the x axis.
struct Wedge {
  std::vector<Sector> sectors;
  /// Empty if the sectors fill the plane, so that the last is bonded to the first.
  std::optional<std::array<Arm, 2>> arms = {};

  /// The largest stiffness over the least.
  [[nodiscard]] double contrast() const;
};

/// A contrast of 1e6 costs six digits or more, so modes have more of them than a double.
using Precise = std::complex<long double>;

/// What is continuous across a ray, at r = 1: u_r, u_theta, sigma_theta_theta / lambda and
/// sigma_r_theta / lambda. A potential problem has u first and its flux over lambda last.
using Ray = std::array<Precise, 4>;

/// The solution is the real part.
struct Mode {
  Precise exponent;
  /// On the first ray, with loads in units of the first sector's stiffness.
  Ray start;
  /// By how much the last ray misses its condition, relative to the mode's size.
  double defect = 0;
};

/// The modes whose exponents have real parts up to 2.5, lowest first, with values of unit size.
std::vector<Mode> modes_of(const Wedge& wedge);

/// The sum of the modes in one sector. It continues smoothly past the sector's rays.
Field wedge_field(const Wedge& wedge, const std::vector<Mode>& modes, std::size_t sector);

}  // namespace kerf::validation
