#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "bem/data/cuts.hpp"
#include "bem/structure/curve.hpp"

namespace kerf::bem {

/// Two arms that hold u in the same directions, so that their prescribed values may disagree.
struct SharedHold {
  std::array<Arm, 2> arms = {};
  /// 0, 1 or 2.
  int n_directions = 0;
  /// The first. The second is a right angle from it.
  Complex direction = 1;
};

/// The wedge of material swept counter-clockwise from one arm to the other.
struct Sector {
  std::array<Arm, 2> arms;
  double angle;
  /// The smallest lambda of a free field r^lambda in this wedge, rigid motions aside.
  double exponent = 1;
  /// Whether the boundary runs straight on with the same kind of condition.
  bool is_smooth = false;
  SharedHold hold = {};
  /// Whether an arm is an interface. The last three then describe all the bonded sectors.
  bool is_bonded = false;
};

struct Vertex {
  Complex position;
  std::vector<Sector> sectors = {};
  /// The crack that ends here, if this is a tip.
  std::optional<Arm> tip = {};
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
  /// A rotation about this point by `unit_rotation` moves the boundary by about 1.
  Complex center = 0;
  double unit_rotation = 1;
  /// Orthogonal motions that no condition prevents, each with a mean square of about 1 on the
  /// boundary. A body that reaches infinity has none.
  std::vector<RigidMode> free_modes = {};
  /// How far the geometry's error leaves them in doubt, and with them the work of a unit load.
  double doubt = 0;
  /// Orthogonal unit translations that the conditions prevent, and those that they do not.
  std::vector<Complex> held_translations = {};
  std::vector<Complex> free_translations = {};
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

/// Curves, regions and the kinds of condition on them: a well-posed problem but for its loads. It
/// is shared as a constant by all the load cases, discretisations and results that belong to it.
struct Structure {
  std::shared_ptr<const Definition> definition;
  std::vector<std::string> groups;
  std::vector<Vertex> vertices;
  /// In the order of their edges.
  std::vector<Curve> curves;
  /// Sorted by region, then by equation.
  std::vector<Face> faces;
  std::vector<Region> regions;
  std::vector<Body> bodies;
  /// The condition of each floating conductor.
  std::vector<const Assignment*> conductors;
  /// The region that reaches infinity.
  std::optional<int> exterior;
  /// Vertices, in the order of their cracks.
  std::vector<int> tips;
  /// The diagonal of the bounding box.
  double size = 0;
  double least_stiffness = 0;
  /// The length of the longest connected set of cracks.
  double longest_crack = 0;
  /// A joint that turns by no more than this, in radians, is smooth.
  double straight_angle = 0;
  std::vector<std::string> warnings;

  [[nodiscard]] const PhysicsTraits& traits() const { return definition->physics->traits(); }
  [[nodiscard]] int n_components() const { return traits().n_components; }
  [[nodiscard]] const Curve& curve_of(int face) const { return curves[faces[face].curve]; }
  [[nodiscard]] const Region& region_of(int face) const { return regions[faces[face].region]; }
  [[nodiscard]] const Physics& physics_of(int face) const { return *region_of(face).physics; }
  [[nodiscard]] const Body& body_of(int region) const { return bodies[regions[region].body]; }
  [[nodiscard]] bool is_unbounded(int region) const { return exterior == region; }
  [[nodiscard]] bool has_friction() const;
  /// The first face of a region, or one past the last of the region before.
  [[nodiscard]] int first_face(int region) const;
  [[nodiscard]] Arm tip(int index) const { return *vertices[tips[index]].tip; }
  /// The unit vector along an arm, away from its vertex.
  [[nodiscard]] Complex direction_of(Arm arm) const;
  /// The name to report for a curve: that of its condition, or else its first group.
  [[nodiscard]] std::string name_of(const Curve& curve) const;
};

/// Throws InputError if the conditions do not suit the layout. Turns that could not change the
/// results by the tolerance count as smooth.
std::shared_ptr<const Structure> build_structure(std::shared_ptr<const Definition> definition,
                                                 meshes::Layout layout, double tolerance);

/// The same structure with a vertex at each cut. Its curves must not have been cut before.
std::shared_ptr<const Structure> cut_structure(std::shared_ptr<const Structure> whole,
                                               const Cuts& cuts);

}  // namespace kerf::bem
