#pragma once

#include <array>
#include <string>
#include <vector>

#include "bem/structure/definition.hpp"

namespace kerf::bem {

/// All the conditions on one edge. It points into a Definition.
class Condition {
 public:
  /// Throws InputError, which names the place, if the new condition conflicts.
  void add(const Assignment& assignment, Complex place);

  [[nodiscard]] bool is_empty() const { return parts_.empty(); }
  [[nodiscard]] const std::vector<const Assignment*>& parts() const { return parts_; }
  [[nodiscard]] const Assignment* find(Role role) const;
  /// Whether u is prescribed in a component, rather than t.
  [[nodiscard]] bool holds(int component) const { return holds_[component]; }
  [[nodiscard]] bool holds_any() const { return holds_[0] || holds_[1]; }
  [[nodiscard]] bool is_along_normal() const { return is_along_normal_; }
  [[nodiscard]] bool has_spring() const { return find(Role::spring) != nullptr; }

  /// Component 0 lies along this direction, and component 1 a right angle counter-clockwise.
  [[nodiscard]] Complex frame(Complex normal) const { return is_along_normal_ ? normal : 1; }

 private:
  std::vector<const Assignment*> parts_;
  std::array<bool, 2> holds_{};
  bool is_along_normal_ = false;
};

/// A point of a curve, as the user's fields take it.
struct FieldPoint {
  Complex position;
  Complex normal;
};

/// A field that belongs to a condition. Throws InputError if it is not finite.
[[nodiscard]] double read_field(const Assignment& assignment, const ScalarField& field,
                                FieldPoint point);

/// Robin's coefficient. Throws InputError if it is negative or not finite.
[[nodiscard]] double read_spring(const Assignment& assignment, FieldPoint point);

/// The condition of each edge of a layout. Throws InputError if two conflict or one has no edge.
std::vector<Condition> assign_conditions(const Definition& definition, const meshes::Layout& layout,
                                         std::vector<std::string>& warnings);

}  // namespace kerf::bem
