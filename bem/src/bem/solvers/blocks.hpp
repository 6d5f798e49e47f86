#pragma once

#include <vector>

#include "bem/operator/system.hpp"

namespace kerf::bem {

/// Unknowns that the preconditioner solves for together.
struct Block {
  /// In order.
  std::vector<int> elements;
  /// Those of the elements' nodes, then any constants, potentials and motions that go with them.
  std::vector<int> unknowns;
  /// The places in `unknowns` that this block answers for. The others overlap its neighbours.
  std::vector<int> owned;
};

/// The most unknowns in a set of curves that is not cut up, for a system of this size. A cut costs
/// iterations, so only a lack of memory lowers this.
int whole_block_limit(int n_unknowns);

/// The most unknowns in each part of a set that is cut up, with its overlap.
int block_limit(int n_unknowns);

/// One block for each set of curves that touch or nearly touch, which holds all that makes the
/// system ill-conditioned. A large set is cut into overlapping parts.
std::vector<Block> make_blocks(const System& system,
                               const std::vector<std::vector<int>>& neighbours);

}  // namespace kerf::bem
