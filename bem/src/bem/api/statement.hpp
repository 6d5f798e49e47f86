#pragma once

#include <initializer_list>
#include <string>

#include "bem/loads/load_case.hpp"
#include "bem/structure/definition.hpp"

namespace kerf::bem {

/// What a public Problem holds: a structure's definition and one load case for it.
struct Statement {
  Definition definition;
  LoadCase load_case = {};

  /// Adds a condition and its datum. Throws InputError as Definition::assign() does.
  void prescribe(Assignment assignment, ScalarField first, ScalarField second = 0.0) {
    const int index = definition.assign(std::move(assignment));
    load_case.loads.push_back({index, std::move(first), std::move(second)});
  }

  /// The load case, for setting a remote load.
  LoadCase& remote() {
    definition.expects_remote_load = true;
    return load_case;
  }
};

/// Throws InputError, which begins with `what`, unless all the values are finite.
void require_finite(const std::string& what, std::initializer_list<double> values);

}  // namespace kerf::bem
