#pragma once

#include <span>
#include <vector>

#include "bem/base/precise.hpp"
#include "bem/curves/basis.hpp"

namespace kerf::bem {

// What a Basis offers, in twice the precision. All of it is built on first use, and may be asked
// for from several threads.

const quadrature::GaussRule<Precise>& precise_gauss(Ends ends, int size);

/// On the nodes of precise_gauss().
const quadrature::PanelRule<Precise>& precise_rule(Ends ends, int size);

/// Takes a polynomial from the nodes of one such rule to those of another size.
std::vector<PreciseComplex> resampled(Ends ends, std::span<const PreciseComplex> values, int size);

}  // namespace kerf::bem
