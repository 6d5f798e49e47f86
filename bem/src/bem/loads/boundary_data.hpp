#pragma once

#include <utility>
#include <vector>

#include "bem/data/curve_data.hpp"
#include "bem/loads/load_case.hpp"
#include "bem/structure/curve.hpp"

namespace kerf::bem {

/// Reads a load case on the curves of any structure that has this definition.
class BoundaryData {
 public:
  BoundaryData(const Definition& definition, const LoadCase& load_case);

  /// The data on the side where the tangent times `sign` has the domain on its left. Throws
  /// InputError if a value is not finite or Robin's coefficient is negative.
  [[nodiscard]] Prescription at(const Curve& curve, Mark mark, double sign) const;
  /// Those on the left. The result points to the curve and to this object.
  [[nodiscard]] CurveData along(const Curve& curve) const;
  /// The integral of t that is prescribed on a floating conductor.
  [[nodiscard]] double total_on(const Assignment& conductor) const;

  struct Doubts {
    double value = 0;
    double load = 0;
  };
  /// How far the data at an end may be from their limits, being read at its inset.
  [[nodiscard]] Doubts doubts_at(const Curve& curve, int end) const;

 private:
  /// By assignment.
  std::vector<std::vector<Load>> loads_;
};

}  // namespace kerf::bem
