#pragma once

// The sections of the report. One that has nothing to show is empty.

#include <string>

#include "io/description.hpp"
#include "report/page/page.hpp"

namespace kerf::report {

/// The geometry with its loads and supports, and the inputs in words.
[[nodiscard]] Html problem_section(const Description& description, const Scene& scene);
/// The paths, K against the crack's length, that length against cycles, and the table of steps.
[[nodiscard]] Html growth_section(const GrowthSummary& summary, const Scene& scene);
[[nodiscard]] Html field_section(const Fields& fields, const Scene& scene);
[[nodiscard]] Html deformed_section(const Fields& fields, const Scene& scene);
/// The tips, a close-up, and charts of the jumps.
[[nodiscard]] Html crack_section(const Description& description, const Scene& scene);
/// The table of any listing, with its picture if it has one.
[[nodiscard]] Html listing_section(const Listing& listing, const Scene& scene);
[[nodiscard]] Html convergence_section(const Solution& solution);

/// The first contour in a window, on the deformed shape if there is one.
[[nodiscard]] Html deformed_figure(const Fields& fields, const Scene& scene, const Box& window,
                                   std::string caption);

}  // namespace kerf::report
