#pragma once

#include <set>
#include <string>

#include "answers.hpp"

namespace kerf::validation {

/// The sizes that errors are measured against.
struct Sizes {
  /// Of the potential or displacement on the boundary.
  double value = 0;
  /// Of its gradient, or the stress, on the boundary.
  double gradient = 0;
  /// The integral of |flux| or |traction| over the boundary.
  double total = 0;
  /// Stands in for the largest K where every K is 0.
  double intensity = 0;

  /// Raises the sizes of the fields to those at a point of the boundary.
  void cover(const Answers::Probe& probe);
};

/// What answers are compared with, and on which scales.
struct Reference {
  /// Tips are matched by their positions. Totals that are not listed are passed over.
  Answers answers = {};
  Sizes sizes = {};
  /// The probes that lie on the boundary, where derivatives may be less accurate.
  std::set<std::size_t> boundary_probes = {};
  /// How far the reference itself may be off, on the scale of the tolerance.
  double own_error = 0;
  /// What it may be off besides in the potential or displacement alone.
  double own_value_error = 0;
  /// What T may be off besides, as a stress.
  double own_t_error = 0;
};

/// The largest error on the scale of the tolerance, less the reference's own.
struct Error {
  /// Infinite if one side lacks a value that the other has.
  double size = 0;
  /// The result that has it.
  std::string place = "nothing";
};

Error error_of(const Answers& answers, const Reference& reference);

}  // namespace kerf::validation
