#pragma once

#include <kerf/bem/field.hpp>

#include "io/expressions/program.hpp"

namespace kerf::io {

/// Finds where a program in x, y, nx and ny changes quickly along a curve, however narrowly.
///
/// The curve is halved into cells, and every subexpression is sampled across each. The variables
/// are smooth. So is an operation on smooth arguments whose ranges stay clear of its landmarks. A
/// cell is halved until that holds for all operations, or until an argument varies by no more than
/// its rounding. In the second case the cell holds a break.
[[nodiscard]] detail::Scan scan(const Program& program, const detail::Track& track);

}  // namespace kerf::io
