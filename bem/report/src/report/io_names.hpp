#pragma once

// The report is written in the terms of io's declared headers: its plane geometry, its encodings
// and its description of the results.

#include "io/plane.hpp"

namespace kerf::report {

using namespace io;

}  // namespace kerf::report
