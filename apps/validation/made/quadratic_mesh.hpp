#pragma once

#include <functional>
#include <string>
#include <vector>

#include "made/frame.hpp"

namespace kerf::validation {

/// A closed curve, for t from 0 to 1, to be meshed in equal steps of t.
struct Loop {
  std::string name;
  std::function<Complex(double)> path;
  int n_elements = 0;
};

/// The geometry of a Gmsh file of three-node lines on the loops, which passes through a temporary
/// file.
Geometry quadratic_mesh(const Frame& frame, const std::vector<Loop>& loops);

}  // namespace kerf::validation
