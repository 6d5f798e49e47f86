#pragma once

#include <vector>

#include "bem/adapt/findings.hpp"

namespace kerf::bem {

/// Each graded panel is this much closer to its vertex, which gives it a Bernstein radius of 3.
constexpr double grading = 0.25;
/// A panel that needs more nodes than this is cut instead.
constexpr int max_order = 22;

/// The nearest whole order above, within the limits.
int clamped_order(double order);

/// Adds one level at an end of a curve: cuts a panel of this order off the one there.
void add_level(std::vector<Span>& spans, int end, int order);

/// Panels that shrink towards one end, with orders that fall as their share of the error does. They
/// make the span's indicator smaller by `excess`. The outermost keeps at least `outer_order`, for
/// the smooth part of the density.
std::vector<Span> graded(const Span& span, int end, Singularity singularity, double excess,
                         int outer_order);

/// The order that the singular term alone asks of the outermost of those.
int outermost_order(const Span& span, Singularity singularity, double excess);

/// Grades all the arms of each singular vertex alike. A singular term is about as large on all of
/// them, even where a coarse panel hides it. Below the last panel of the shallowest arm, the others
/// would follow only the field of its error.
void even_out_depths(const Findings& findings, Partition& partition);

}  // namespace kerf::bem
