#include "made/wedge.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace kerf::validation {
namespace {

using Real = long double;
using Matrix = std::vector<std::vector<Precise>>;

/// Below this lies the root 0 of a rigid translation. A contrast of 1e6 gives about 1e-3.
constexpr Real least_exponent = 1e-4;
constexpr Real largest_exponent = 2.5;
/// A root with a larger defect is not converged, or is double.
constexpr double largest_defect = 1e-15;
/// Roots that are closer than this are one root, found twice.
constexpr Real same_root = 1e-8;

struct Carried {
  Ray ray;
  /// sigma_rr, or the radial flux, over lambda.
  Precise radial;
};

/// Carries a ray through an angle. The Airy function is r^(lambda + 1) (p / (lambda + 1) + r),
/// where p and r are waves in (lambda + 1) theta and (lambda - 1) theta, with slopes q and s.
Carried carry(const Ray& ray, Precise lambda, Real angle, const Medium& medium, Real unit) {
  const Real k = medium.stiffness / unit;
  const auto wave = [&](Precise number, Precise height, Precise slope) {
    const Precise ahead = std::exp(Precise(0, angle) * number);
    const Precise back = Real{1} / ahead;
    const Precise cos = (ahead + back) / Real{2};
    const Precise sin = (ahead - back) * Precise(0, -0.5);
    return std::pair(height * cos + slope * sin, slope * cos - height * sin);
  };
  if (!medium.is_elastic()) {
    const auto [u, slope] = wave(lambda, ray[0], ray[3] / k);
    return {{u, 0, 0, k * slope}, k * u};
  }
  const Real kappa = medium.kappa();
  const Precise above = lambda + Real{1};
  const Precise below = lambda - Real{1};
  const Precise r0 = (k * ray[0] + ray[2]) / (kappa + 1);
  const Precise s0 = (ray[3] - k * ray[1]) / (kappa + 1);
  const auto [p, q] = wave(above, ray[2] - above * r0, -ray[3] - below * s0);
  const auto [r, s] = wave(below, r0, s0);
  return {{((kappa - lambda) * r - p) / k, -(q + (kappa + lambda) * s) / k, p + above * r,
           -q - below * s},
          (Real{3} - lambda) * r - p};
}

/// The ray at the start of a sector, or the last ray if the sector is one past the end.
Ray ray_at(const Wedge& wedge, Precise lambda, Ray ray, std::size_t sector) {
  for (std::size_t k = 0; k < sector; ++k) {
    const auto& [angle, medium] = wedge.sectors[k];
    ray = carry(ray, lambda, angle, medium, wedge.sectors[0].medium.stiffness).ray;
  }
  return ray;
}

/// The parts of a ray that an arm sets to 0, or all those in use if there is no arm. The partner
/// of part k, which the arm leaves free, is 3 - k.
std::vector<int> parts_set(const Wedge& wedge, int end) {
  const bool is_elastic = wedge.sectors[0].medium.is_elastic();
  if (!wedge.arms) return is_elastic ? std::vector{0, 1, 2, 3} : std::vector{0, 3};
  const Arm arm = (*wedge.arms)[end];
  std::vector<int> parts{arm == Arm::held ? 0 : 3};
  if (is_elastic) parts.push_back(arm == Arm::free ? 2 : 1);
  return parts;
}

/// How far the last ray is from its condition.
std::vector<Precise> misfit(const Wedge& wedge, Precise lambda, const Ray& start) {
  const Ray last = ray_at(wedge, lambda, start, wedge.sectors.size());
  std::vector<Precise> gaps;
  for (const int part : parts_set(wedge, 1))
    gaps.push_back(last[part] - (wedge.arms ? 0 : start[part]));
  return gaps;
}

/// A row for each free part of the first ray, with the misfit that it causes.
Matrix misfits(const Wedge& wedge, Precise lambda) {
  Matrix rows;
  for (const int part : parts_set(wedge, 0)) {
    Ray start{};
    start[3 - part] = 1;
    rows.push_back(misfit(wedge, lambda, start));
  }
  return rows;
}

Precise cofactor(Matrix matrix, std::size_t row, std::size_t column);

Precise determinant(const Matrix& matrix) {
  if (matrix.empty()) return 1;
  Precise sum = 0;
  for (std::size_t k = 0; k < matrix.size(); ++k) sum += matrix[k][0] * cofactor(matrix, k, 0);
  return sum;
}

Precise cofactor(Matrix matrix, std::size_t row, std::size_t column) {
  matrix.erase(matrix.begin() + static_cast<long>(row));
  for (auto& entries : matrix) entries.erase(entries.begin() + static_cast<long>(column));
  return (row + column) % 2 == 0 ? determinant(matrix) : -determinant(matrix);
}

/// The secant method. Whether it has found a root shows in the mode's defect.
Precise root_near(const Wedge& wedge, Precise guess) {
  constexpr int most_steps = 30;
  constexpr Real last_step = 1e-18;
  Precise before = guess * Real{1.01};
  Precise f_before = determinant(misfits(wedge, before));
  for (int step = 0; step < most_steps && std::abs(guess) < 2 * largest_exponent; ++step) {
    const Precise f = determinant(misfits(wedge, guess));
    if (f == f_before || std::abs(guess - before) < last_step) break;
    const Precise next = guess - f * (guess - before) / (f - f_before);
    before = std::exchange(guess, next);
    f_before = f;
  }
  return guess;
}

/// At a root, the cofactors of any column combine the rows to 0.
Mode mode_from_column(const Wedge& wedge, Precise lambda, std::size_t column) {
  const Matrix rows = misfits(wedge, lambda);
  const std::vector<int> first_parts = parts_set(wedge, 0);
  Mode mode{lambda, {}};
  for (std::size_t k = 0; k < rows.size(); ++k)
    mode.start[3 - first_parts[k]] = cofactor(rows, k, column);

  // The sizes of the values and of the loads, on the first ray and the middle of each sector.
  std::array<Real, 2> sizes{};
  for (std::size_t k = 0; k < wedge.sectors.size(); ++k) {
    const auto& [angle, medium] = wedge.sectors[k];
    const Ray first = ray_at(wedge, lambda, mode.start, k);
    const Ray middle =
        carry(first, lambda, angle / 2, medium, wedge.sectors[0].medium.stiffness).ray;
    for (int part = 0; part < 4; ++part)
      sizes[part / 2] = std::max({sizes[part / 2], std::abs(first[part]), std::abs(middle[part])});
  }
  const std::vector<Precise> gaps = misfit(wedge, lambda, mode.start);
  const std::vector<int> last_parts = parts_set(wedge, 1);
  for (std::size_t k = 0; k < gaps.size(); ++k)
    mode.defect += static_cast<double>(std::abs(gaps[k]) / sizes[last_parts[k] / 2]);
  for (Precise& part : mode.start) part /= sizes[0];
  return mode;
}

std::optional<Mode> mode_near(const Wedge& wedge, Precise guess) {
  const Precise lambda = root_near(wedge, guess);
  if (lambda.real() < least_exponent || std::abs(lambda) > largest_exponent) return {};
  for (std::size_t column = 0; column < parts_set(wedge, 1).size(); ++column) {
    const Mode mode = mode_from_column(wedge, lambda, column);
    if (mode.defect < largest_defect) return mode;
  }
  return {};
}

}  // namespace

double Wedge::contrast() const {
  const auto [least, most] = std::ranges::minmax(
      sectors, {}, [](const Sector& sector) { return sector.medium.stiffness; });
  return most.medium.stiffness / least.medium.stiffness;
}

std::vector<Mode> modes_of(const Wedge& wedge) {
  std::vector<Mode> modes;
  for (const Real guess : {0.002, 0.01, 0.04, 0.12, 0.3, 0.5, 0.7, 0.9, 1.2, 1.5, 1.9}) {
    // A real guess stays real. Only elasticity has complex roots.
    for (const Real slope : {0.0, 0.3}) {
      if (slope > 0 && !wedge.sectors[0].medium.is_elastic()) continue;
      const std::optional<Mode> mode = mode_near(wedge, {guess, slope * guess});
      const auto is_same = [&](const Mode& other) {
        return std::abs(other.exponent.real() - mode->exponent.real()) < same_root;
      };
      if (mode && std::ranges::none_of(modes, is_same)) modes.push_back(*mode);
    }
  }
  std::ranges::sort(modes, {}, [](const Mode& mode) { return mode.exponent.real(); });
  return modes;
}

Field wedge_field(const Wedge& wedge, const std::vector<Mode>& modes, std::size_t sector) {
  const Medium medium = wedge.sectors[sector].medium;
  const double half = wedge.sectors[sector].angle / 2;
  const Real unit = wedge.sectors[0].medium.stiffness;
  double middle = half;
  for (std::size_t k = 0; k < sector; ++k) middle += wedge.sectors[k].angle;
  std::vector<Mode> own = modes;
  for (Mode& mode : own) mode.start = ray_at(wedge, mode.exponent, mode.start, sector);

  const auto at = [=](Complex z) {
    State sum;
    const double radius = std::abs(z);
    if (radius == 0) return sum;
    const Complex outward = z / radius;
    const Complex along = medium.is_elastic() ? outward : 1;
    const double angle = half + std::arg(z * std::polar(1.0, -middle));
    for (const Mode& mode : own) {
      const Precise lambda = mode.exponent;
      const auto [ray, radial] = carry(mode.start, lambda, angle, medium, unit);
      const Precise growth = std::exp(lambda * std::log(Real{radius}));
      const auto vector = [&](Precise factor, Precise r, Precise theta) {
        return along * Complex(static_cast<double>((factor * r).real()),
                               static_cast<double>((factor * theta).real()));
      };
      const Precise slope = unit * lambda * growth / Real{radius};
      const Complex on_circle = vector(slope, radial, medium.is_elastic() ? ray[3] : 0);
      const Complex on_ray = vector(slope, ray[3], ray[2]);
      sum += {vector(growth, ray[0], ray[1]), on_circle * outward.real() - on_ray * outward.imag(),
              on_circle * outward.imag() + on_ray * outward.real(),
              vector(-unit * growth, ray[3], ray[2])};
    }
    return sum;
  };
  return {medium, at};
}

}  // namespace kerf::validation
