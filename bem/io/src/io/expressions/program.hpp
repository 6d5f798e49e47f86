#pragma once

#include <vector>

#include "io/expressions/functions.hpp"

namespace mu {
class ParserByteCode;
}

namespace kerf::io {

/// One step of a stack machine.
struct Instruction {
  enum class Kind {
    constant,  ///< Pushes `value`.
    variable,  ///< Pushes variable number `index`.
    unary,     ///< Applies `unary` to the top of the stack.
    binary,    ///< Applies `binary` to the top two entries.
    branch,    ///< Pops a condition. If that is 0, skips `index` instructions.
    skip,      ///< Skips `index` instructions.
  };

  Kind kind = Kind::skip;
  double value = 0;
  int index = 0;
  double (*unary)(double) = nullptr;
  double (*binary)(double, double) = nullptr;
  Landmark landmark = Landmark::none;
};

/// The structure of an expression, in postfix order.
using Program = std::vector<Instruction>;

/// Translates what muParser has compiled without its optimiser. `variables` is the array in which
/// the parser finds their values.
[[nodiscard]] Program program_of(const mu::ParserByteCode& code, const double* variables);

}  // namespace kerf::io
