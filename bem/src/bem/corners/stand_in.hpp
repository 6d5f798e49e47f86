#pragma once

#include <Eigen/Core>

#include "bem/curves/panel.hpp"

namespace kerf::bem {

// Matrices between the nodes of a panel and those of a longer span of the same curve, which holds
// it. Both have a row for each node of the span, and neither panel has a weight.

/// Its transpose interpolates from the span's nodes to the panel's.
Eigen::MatrixXd values_on(const Span& whole, const Span& part);

/// Takes a density on the panel to the polynomial on the span that has the same moments.
Eigen::MatrixXd moments_on(const Span& whole, const Span& part);

}  // namespace kerf::bem
