#pragma once

#include <array>
#include <functional>
#include <vector>

#include <kerf/bem/field.hpp>

#include "bem/curves/path.hpp"

namespace kerf::bem {

/// What is prescribed at one point, in the user's units.
struct Prescription {
  /// The held components of u.
  Complex value = 0;
  /// The other components of t, where u = 0.
  Complex load = 0;
  /// t falls by this much for each unit of u.
  double spring = 0;
  /// The part of a given traction that lies along held components.
  Complex unused_load = 0;
};

/// One size each for the prescribed value, the load and Robin's coefficient.
using DataSizes = std::array<double, 3>;

/// What is prescribed along a path. It points to the path and the fields.
struct CurveData {
  const Path* path;
  /// The user's fields that it is made of.
  std::vector<const ScalarField*> fields;
  /// Throws InputError where a value is not finite.
  std::function<Prescription(Mark)> at;
  bool is_crack = false;

  /// Whether a field is a function of unknown structure, of which only samples can tell.
  [[nodiscard]] bool is_opaque() const;
  /// Whether the data are the same all along.
  [[nodiscard]] bool is_uniform() const;
};

}  // namespace kerf::bem
