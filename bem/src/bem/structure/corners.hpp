#pragma once

#include "bem/structure/structure.hpp"

namespace kerf::bem {

/// A structure's vertices with their tips, and their sectors of material with the exponents. It
/// needs the curves, faces and regions. Throws InputError if a floating conductor touches another.
std::vector<Vertex> describe_vertices(const Structure& structure);

}  // namespace kerf::bem
