#pragma once

#include <vector>

#include "bem/operator/system.hpp"

namespace kerf::bem {

/// Unknowns that the preconditioner solves for together.
struct Block {
  std::vector<int> panels;
  /// The constants, potentials and motions that go with them.
  std::vector<int> globals;
};

/// A block with more unknowns than this is factorised in parts, which then takes less time and
/// memory.
constexpr int whole_block_limit = 800;

/// One block for each set of curves that touch or nearly touch, which holds all that makes the
/// system ill-conditioned. An outline goes with its supports. `neighbours` lists the elements that
/// are near each one.
std::vector<Block> make_blocks(const System& system,
                               const std::vector<std::vector<int>>& neighbours);

}  // namespace kerf::bem
