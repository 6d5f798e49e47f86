#pragma once

#include <string>

#include "io/description.hpp"
#include "report/io_names.hpp"

namespace kerf::report {

/// Moves each point by magnification (displacement - shift).
struct Deformation {
  double magnification = 0;
  Complex shift = 0;
};

/// One that shows well in a window. It has a shift if the body there moves more than it deforms,
/// and no magnification if the field is no displacement or nothing moves.
[[nodiscard]] Deformation deformation_for(const Scene& scene, const Fields& fields,
                                          const Box& window);

/// An SVG picture of a quantity with its colour bar.
[[nodiscard]] std::string contour_plot(const Scene& scene, const Contour& quantity,
                                       const Box& window, const Deformation& deformation = {});

}  // namespace kerf::report
