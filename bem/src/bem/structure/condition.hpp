#pragma once

#include <array>
#include <string>
#include <vector>

#include "bem/structure/statement.hpp"

namespace kerf::bem {

/// What is prescribed at one point, in the user's units.
struct Prescription {
  /// Component 0 lies along this direction, and component 1 a right angle counter-clockwise.
  Complex frame = 1;
  /// The held components of u.
  Complex value = 0;
  /// The other components of t, where u = 0.
  Complex load = 0;
  /// t falls by this much for each unit of u.
  double spring = 0;
  /// The part of a given traction that lies along held components.
  Complex unused_load = 0;

  [[nodiscard]] Complex direction(int component) const { return frame * axis(component); }
};

/// All that applies to one edge. It points into a Statement.
class Condition {
 public:
  /// Throws InputError, which names the place, if the new condition conflicts.
  void add(const Assignment& assignment, Complex place);

  [[nodiscard]] bool is_empty() const { return parts_.empty(); }
  [[nodiscard]] const std::vector<const Assignment*>& parts() const { return parts_; }
  [[nodiscard]] const Assignment* find(Key key) const;
  /// Whether u is prescribed in a component, rather than t.
  [[nodiscard]] bool holds(int component) const { return holds_[component]; }
  [[nodiscard]] bool holds_any() const { return holds_[0] || holds_[1]; }

  /// Throws InputError if a value is not finite or Robin's coefficient is negative.
  [[nodiscard]] Prescription at(Complex position, Complex normal) const;

 private:
  std::vector<const Assignment*> parts_;
  std::array<bool, 2> holds_{};
};

/// The condition of each edge of a layout. Throws InputError if two conflict or one has no edge.
std::vector<Condition> assign_conditions(const Statement& statement, const meshes::Layout& layout,
                                         std::vector<std::string>& warnings);

}  // namespace kerf::bem
