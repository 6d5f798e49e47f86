#pragma once

#include <array>
#include <optional>
#include <vector>

#include "bem/curves/panel.hpp"
#include "bem/structure/condition.hpp"

namespace kerf::bem {

/// A smooth curve with one condition, between two vertices.
struct Curve {
  Path path;
  std::array<int, 2> vertices = {0, 0};
  std::vector<int> groups = {};
  Condition condition = {};
  bool is_crack = false;
  /// The regions on the left and the right.
  std::array<int, 2> regions = {0, 0};
  /// The edge of the layout that it is, or that it was cut from.
  int edge = 0;
  /// Whether it bonds two materials. It then has a wall on either side, and no condition.
  bool is_interface = false;
  /// As meshes::Edge::direction_error.
  double direction_error = 0;
  /// Coulomb's coefficient, if this is a crack whose faces may not overlap.
  std::optional<double> friction = {};
  /// Whether its edge has a spring whose coefficient is positive somewhere.
  bool is_sprung = false;
  /// Fields are read at least this far from each end in the parameter, where one jumps there.
  std::array<double, 2> inset = {0, 0};
  /// The faces that look into its regions, or -1. A crack or electrode within one region has one.
  std::array<int, 2> faces = {-1, -1};
  /// The square-root behaviour of the density at each end.
  Ends ends = {0, 0};
  /// The first of the curves that it is connected with.
  int component = 0;

  /// The normal out of the side that lies to the left of the tangent times `sign`.
  [[nodiscard]] Complex normal(Mark mark, double sign) const {
    return sign * normal_of(path.tangent(mark));
  }
  /// As Condition::frame().
  [[nodiscard]] Complex frame(Mark mark, double sign) const {
    return condition.is_along_normal() ? normal(mark, sign) : 1;
  }
  /// Where the fields are read for a mark.
  [[nodiscard]] FieldPoint field_point(Mark mark, double sign) const {
    mark.distance = std::max(mark.distance, inset[mark.end]);
    return {path.place(mark).position(), normal(mark, sign)};
  }
  /// Robin's coefficient, or 0.
  [[nodiscard]] double spring(Mark mark, double sign) const {
    const Assignment* robin = condition.find(Role::spring);
    return robin == nullptr ? 0 : read_spring(*robin, field_point(mark, sign));
  }
};

enum class FaceKind {
  wall,       ///< Carries w and t, and the equation for w.
  crack,      ///< Carries the jump of w (left minus right), and the equation for t.
  electrode,  ///< Carries the sum of t on both sides, and the equation for w.
};

/// A curve as one region sees it.
struct Face {
  int curve;
  int region;
  /// 1 if the region lies on the curve's left, and -1 if not.
  double sign;
  FaceKind kind;
  /// The index of its floating conductor, or -1.
  int conductor = -1;

  [[nodiscard]] Quantity equation() const {
    return kind == FaceKind::crack ? Quantity::load : Quantity::value;
  }
  [[nodiscard]] bool carries(Layer layer) const {
    return kind != (layer == Layer::force ? FaceKind::crack : FaceKind::electrode);
  }
};

/// One end of a face.
struct Arm {
  int face;
  int end;
};

}  // namespace kerf::bem
