#pragma once

#include <string>

#include <kerf/meshes/input_error.hpp>

namespace kerf::command {

/// The result of action(), with the flag's name before any complaint.
template <class Action>
auto for_flag(const std::string& flag, const Action& action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(flag + ": " + error.what());
  }
}

}  // namespace kerf::command
