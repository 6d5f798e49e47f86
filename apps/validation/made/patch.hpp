#pragma once

#include <string>
#include <vector>

#include "made/frame.hpp"

namespace kerf::validation {

/// A load of unit height on a short stretch of the x axis.
struct Patch {
  /// With s = (x - center) / half_width: 1 or sqrt(1 - s^2) where |s| < 1, or exp(-s^2).
  enum class Profile { step, hertz, gaussian };
  /// How the solver is told of it.
  enum class Form { expression, callable_with_breaks, bare_callable };

  /// A point load. Together they integrate a smooth function against the patch.
  struct Share {
    double x;
    double load;
  };

  Profile profile = Profile::step;
  Form form = Form::expression;
  double center = 0;
  double half_width = 0;

  [[nodiscard]] std::string description() const;
  [[nodiscard]] double height_at(double x) const;
  [[nodiscard]] double area() const;
  /// Good to rounding for a function that is analytic within four half widths of the patch.
  [[nodiscard]] std::vector<Share> shares() const;
  /// The integral of height(x) log(z - x) dx, for z in the upper half-plane. For a Gaussian z must
  /// be four half widths from the axis, or eleven from the centre.
  [[nodiscard]] Jet logarithm(Complex z) const;

  /// The data base + factor height, at their place.
  [[nodiscard]] ScalarField data(const Frame& frame, double factor, double base = 0) const;
  /// A callable that has this patch in it, with the patch's breaks unless it is to be bare.
  [[nodiscard]] ScalarField told(const Frame& frame, const ScalarField& callable) const;
};

/// A patch within (-0.75, 0.75), whose width is down to 1e-5 of the stretch from -1 to 1. Its
/// profile is one of the first `n_profiles`.
Patch random_patch(Random& random, int n_profiles = 3);

}  // namespace kerf::validation
