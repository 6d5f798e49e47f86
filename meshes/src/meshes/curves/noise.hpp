#pragma once

#include <vector>

#include "meshes/segment.hpp"

namespace kerf::meshes {

/// The noise in the coordinates that mesh generators compute, relative to the size of a curve.
constexpr double generator_noise = 2e-12;

/// How far points may lie from where they were meant, judged by the digits that they were given in.
class Noise {
 public:
  explicit Noise(const std::vector<Complex>& points);

  /// For the points of a curve of this size.
  [[nodiscard]] double on_curve(double size) const;

 private:
  double written_ = 0;
  double rounding_ = 0;
};

}  // namespace kerf::meshes
