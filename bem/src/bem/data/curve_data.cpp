#include "bem/data/curve_data.hpp"

#include <algorithm>

namespace kerf::bem {

bool CurveData::is_opaque() const {
  return std::ranges::any_of(
      fields, [](const ScalarField* f) { return !f->is_constant() && !f->scanner(); });
}

bool CurveData::is_uniform() const {
  // A constant pressure turns with the normal.
  return fields.empty() ||
         (path->segment().is_straight() && std::ranges::all_of(fields, &ScalarField::is_constant));
}

}  // namespace kerf::bem
