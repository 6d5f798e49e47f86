#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "bem/curves/panel.hpp"
#include "bem/structure/condition.hpp"

namespace kerf::bem {

/// The state of a crack's faces at a point. Forward is a positive jump along the tangent.
enum class Grip : char { open, stick, forward, backward };

/// A smooth curve with smooth data, between two vertices.
struct Curve {
  Path path;
  std::array<int, 2> vertices;
  std::vector<int> groups;
  Condition condition;
  bool is_crack = false;
  /// The regions on the left and the right.
  std::array<int, 2> regions;
  /// The faces that look into them, or -1. A crack or electrode within one region has one face.
  std::array<int, 2> faces = {-1, -1};
  /// The square-root behaviour of the density at each end.
  Ends ends = {0, 0};
  /// Data are read at least this far from each end in the parameter, where they jump there.
  std::array<double, 2> inset = {0, 0};
  /// Stretches on which the data are close to polynomials.
  std::vector<Span> pieces = {};
  /// Whether it bonds two materials. It then has a wall on either side, and no condition.
  bool is_interface = false;
  /// Coulomb's coefficient, if this is a crack whose faces may not overlap.
  std::optional<double> friction = {};
  /// The first of the curves that it is connected with.
  int component = 0;
  /// As meshes::Edge::direction_error.
  double direction_error = 0;

  /// The data on the side where the tangent times `sign` has the domain on its left.
  [[nodiscard]] Prescription prescription(Mark mark, double sign) const;
  /// How far the value and the load at an end may be from their limits, being read at its inset.
  [[nodiscard]] std::pair<double, double> doubts_at(int end) const;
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

/// The wedge of material swept counter-clockwise from one arm to the other.
struct Sector {
  std::array<Arm, 2> arms;
  double angle;
  /// The smallest lambda of a free field r^lambda in this wedge, rigid motions aside.
  double exponent;
  /// Whether the boundary runs straight on with the same kind of condition.
  bool is_smooth;
  /// Whether the prescribed u differs between the arms, which makes the total loads infinite.
  bool value_jumps;
  /// Whether an arm is an interface. The fields above then describe all the bonded sectors.
  bool is_bonded = false;
};

struct Vertex {
  Complex position;
  std::vector<Sector> sectors = {};
  /// The crack that ends here, if this is a tip.
  std::optional<Arm> tip = {};
  /// The smallest exponent that panels must resolve here. Infinite if there is none.
  double exponent = infinity;
  /// An error made within h of here falls off as (h / distance)^decay.
  double decay = 1;
};

/// A rigid motion, or a constant potential.
struct RigidMode {
  Complex translation;
  double rotation = 0;
  Complex center = 0;

  [[nodiscard]] Complex at(const Place& place) const {
    return translation + imaginary * rotation * (place - Place{center});
  }
};

/// Regions that move together.
struct Body {
  /// The motions that no condition prevents. Each has a mean square of about 1 on the boundary.
  std::vector<RigidMode> free_modes = {};
  /// A constant that is taken out of u, so that it costs no digits.
  Complex base = 0;
};

struct Region {
  std::shared_ptr<const Physics> physics;
  int body = 0;
  /// The logarithm is taken of r over this length.
  double size = 0;
  Complex center = 0;
  /// Motions that are unknowns of their own and are taken out of w. In a stiff inclusion they
  /// would otherwise swamp the strain.
  std::vector<RigidMode> own_modes = {};
};

/// The constant in w by which a total load's field in ln(r / size) exceeds its field in ln r.
inline Complex logarithm_offset(const Region& region, Complex total_load) {
  return -region.physics->logarithm_factor(total_load) * std::log(region.size);
}

/// The far field of an exterior problem.
struct Remote {
  int region;
  Gradient gradient;
  /// Directions in which the far constant is 0. In the others, the total load is known instead.
  std::vector<Complex> free_directions = {};
  /// The integral of t over the region's boundary.
  Complex total_load = 0;
};

/// Sizes of the data, from which scales are taken where a result vanishes.
struct LoadSizes {
  /// The largest prescribed |u|.
  double value = 0;
  /// The largest mean |t| on a curve, or the remote stress.
  double load = 0;
};

/// One size each for the prescribed value, the load and Robin's coefficient.
using DataSizes = std::array<double, 3>;

/// A stretch on which the panels cannot follow the prescribed data.
struct UnresolvedData {
  /// It lies on this curve, or on the same line beyond a break.
  int curve;
  Complex position;
  double length;
  /// The integrals over it of what may be missed.
  DataSizes integrals;
};

/// A well-posed problem on a planar graph, ready to be cut into panels.
struct Model {
  std::shared_ptr<const Statement> statement;
  std::vector<std::string> groups;
  std::vector<Vertex> vertices;
  std::vector<Curve> curves;
  /// Sorted by region, then by equation.
  std::vector<Face> faces;
  std::vector<Region> regions;
  std::vector<Body> bodies;
  /// The total flux of each floating conductor.
  std::vector<double> conductors;
  std::optional<Remote> remote;
  /// Vertices, in the order of their cracks.
  std::vector<int> tips;
  LoadSizes loads;
  std::vector<UnresolvedData> unresolved_data;
  /// The diagonal of the bounding box.
  double size = 0;
  double least_stiffness = 0;
  /// The length of the longest connected set of cracks.
  double longest_crack = 0;
  std::vector<std::string> warnings;

  [[nodiscard]] const PhysicsTraits& traits() const { return statement->physics->traits(); }
  [[nodiscard]] int n_components() const { return statement->physics->n_components(); }
  [[nodiscard]] const Curve& curve_of(int face) const { return curves[faces[face].curve]; }
  [[nodiscard]] const Region& region_of(int face) const { return regions[faces[face].region]; }
  [[nodiscard]] const Physics& physics_of(int face) const { return *region_of(face).physics; }
  [[nodiscard]] Complex base_of(int region) const { return bodies[regions[region].body].base; }
  [[nodiscard]] bool is_unbounded(int region) const { return remote && remote->region == region; }
  /// The first face of a region, or one past the last of the region before.
  [[nodiscard]] int first_face(int region) const;
  [[nodiscard]] Arm tip(int index) const { return *vertices[tips[index]].tip; }
  /// The unit vector along an arm, away from its vertex.
  [[nodiscard]] Complex direction_of(Arm arm) const;
  /// The name to report for a curve: that of its condition, or else its first group.
  [[nodiscard]] std::string name_of(const Curve& curve) const;
};

/// The domain of a problem as a planar graph. Throws InputError if there is none.
meshes::Layout layout_of(const Statement& statement);

/// Throws InputError if the problem is ill-posed. Features of the data below the tolerance are
/// ignored.
Model build_model(const Statement& statement, meshes::Layout layout, double tolerance);

}  // namespace kerf::bem
