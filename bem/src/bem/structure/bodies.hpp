#pragma once

#include "bem/structure/model.hpp"

namespace kerf::bem {

/// Joins regions into bodies, and finds what each is free to do and what is known at infinity.
/// Throws InputError if the loads on a free body do not balance to the tolerance.
void add_bodies(Model& model, double tolerance);

}  // namespace kerf::bem
