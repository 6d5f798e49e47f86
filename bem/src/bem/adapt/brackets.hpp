#pragma once

#include <vector>

#include "bem/adapt/findings.hpp"

namespace kerf::bem {

/// The places on one curve where a contact zone ends and is not yet known well enough. The jump
/// behaves there as r^(3/2), about a point that moves with each refinement.
class Brackets {
 public:
  /// `goal` is the doubt that may remain, over the length of the longest crack.
  Brackets(const Findings& findings, int curve, double goal);

  [[nodiscard]] bool touch(const Span& span) const;
  /// Short panels of high order round the end, and panels that grow away from it.
  [[nodiscard]] std::vector<Span> cut(const Span& span) const;

 private:
  [[nodiscard]] const Stretch* find(const Span& span) const;

  std::vector<Stretch> ends_;
  /// In the curve's parameter.
  double goal_;
};

}  // namespace kerf::bem
