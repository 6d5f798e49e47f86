#include "bem/structure/bodies.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>

#include "meshes/topology/disjoint_sets.hpp"

namespace kerf::bem {
namespace {

/// A sum of squares needs twice the digits of its terms to tell whether they all vanish.
using Squares = Eigen::Matrix<long double, 3, 3>;

/// The stiffness of a motion against the others' below which the equations cannot feel it.
constexpr double least_restraint = 20 * epsilon;
/// A region that is this much stiffer than the softest would lose a digit of its strain beside its
/// motion.
constexpr double stiff_contrast = 10;
/// Gauss nodes on a curve, which is a polynomial that turns by at most a right angle.
constexpr int n_nodes = 20;

using RigidModes = std::array<RigidMode, 3>;

RigidModes rigid_modes(const Region& region) {
  return {{{1}, {imaginary}, {0, 2 / region.size, region.center}}};
}

/// R[m][n] is the integral over the boundary of the product of the held parts of modes m and n. A
/// motion is free if it lies in the null space of R.
struct Restraint {
  RigidModes modes;
  Squares matrix = Squares::Zero();
  /// What rollers would add by the error in their direction alone.
  Eigen::Matrix3d false_matrix = Eigen::Matrix3d::Zero();
};

void add_face(const Structure& structure, const Face& face, Restraint& restraint) {
  const Curve& curve = structure.curves[face.curve];
  const Basis& gauss = Basis::get({0, 0}, n_nodes);
  const double tilt =
      curve.condition.is_along_normal()
          ? curve.direction_error + meshes::rounding_at(curve.path.segment()) / curve.path.length()
          : 0;
  for (int j = 0; j < gauss.size(); ++j) {
    const Mark mark = Mark::at(gauss.node(j));
    const Place place = curve.path.place(mark);
    const double step = gauss.gauss_weight(j) * modulus(curve.path.derivative(mark));
    for (int c = 0; c < structure.n_components(); ++c) {
      const Complex direction = curve.frame(mark, face.sign) * axis(c);
      Eigen::Vector3d along;
      for (int m = 0; m < 3; ++m) along[m] = dot(restraint.modes[m].at(place), direction);
      if (curve.is_sprung || curve.condition.holds(c)) {
        const Eigen::Vector3<long double> root = (std::sqrt(step) * along).cast<long double>();
        restraint.matrix += root * root.transpose();
      } else {
        restraint.false_matrix += step * tilt * tilt * along * along.transpose();
      }
    }
  }
}

/// Orthonormal combinations of the first modes.
struct Freedom {
  /// Those that nothing restrains, within the geometry's error, and the others.
  std::vector<Eigen::Vector3d> free;
  std::vector<Eigen::Vector3d> held;
  double doubt = 0;
};

Freedom freedom_of(const Restraint& restraint, int n_modes) {
  // Modes past n_modes are taken out of play by a restraint that is stiffer than any other.
  const double scale =
      std::max(static_cast<double>(restraint.matrix.trace()), std::numeric_limits<double>::min());
  Squares matrix = 2 * Squares::Identity();
  matrix.topLeftCorner(n_modes, n_modes) = restraint.matrix.topLeftCorner(n_modes, n_modes) / scale;
  const Eigen::SelfAdjointEigenSolver<Squares> solver(matrix);
  Freedom freedom;
  for (int k = 0; k < n_modes; ++k) {
    const Eigen::Vector3d direction = solver.eigenvectors().col(k).cast<double>();
    const double false_stiffness =
        std::abs(direction.dot(restraint.false_matrix * direction)) / scale;
    if (solver.eigenvalues()[k] < least_restraint + false_stiffness) {
      freedom.doubt = std::max(freedom.doubt, std::sqrt(false_stiffness));
      freedom.free.push_back(direction);
    } else {
      freedom.held.push_back(direction);
    }
  }
  return freedom;
}

Body body_of(const Restraint& restraint, const PhysicsTraits& traits, bool is_unbounded) {
  Body body{restraint.modes[2].center, restraint.modes[2].rotation};
  const Freedom translations = freedom_of(restraint, traits.n_components);
  for (const Eigen::Vector3d& d : translations.free)
    body.free_translations.emplace_back(d[0], d[1]);
  for (const Eigen::Vector3d& d : translations.held)
    body.held_translations.emplace_back(d[0], d[1]);
  if (is_unbounded) return body;
  const Freedom motions = freedom_of(restraint, traits.n_rigid_modes);
  for (const Eigen::Vector3d& d : motions.free)
    body.free_modes.push_back({{d[0], d[1]}, d[2] * body.unit_rotation, body.center});
  body.doubt = motions.doubt;
  return body;
}

}  // namespace

std::vector<Region> group_regions(const Structure& structure) {
  meshes::DisjointSets sets(structure.regions.size());
  std::vector<int> region_of_conductor(structure.conductors.size(), -1);
  for (const Face& face : structure.faces) {
    const Curve& curve = structure.curves[face.curve];
    if (curve.is_interface) sets.unite(curve.regions[0], curve.regions[1]);
    if (face.conductor < 0) continue;
    int& first = region_of_conductor[face.conductor];
    if (first < 0) first = face.region;
    sets.unite(face.region, first);
  }
  std::vector<Region> regions = structure.regions;
  int n_bodies = 0;
  for (int r = 0; r < count_of(regions); ++r) {
    Region& region = regions[r];
    region.body = sets.find(r) == r ? n_bodies++ : regions[sets.find(r)].body;
    if (!structure.is_unbounded(r) &&
        region.physics->stiffness() > stiff_contrast * structure.least_stiffness) {
      const RigidModes modes = rigid_modes(region);
      region.own_modes.assign(modes.begin(), modes.begin() + structure.traits().n_rigid_modes);
    }
  }
  return regions;
}

std::vector<Body> bodies_of(const Structure& structure) {
  const int n_bodies = 1 + std::ranges::max_element(structure.regions, {}, &Region::body)->body;
  std::vector<Restraint> restraints(n_bodies);
  std::vector<double> largest(n_bodies);
  for (const Region& region : structure.regions) {
    if (region.size < largest[region.body]) continue;
    largest[region.body] = region.size;
    restraints[region.body].modes = rigid_modes(region);
  }
  for (const Face& face : structure.faces) {
    const Curve& curve = structure.curves[face.curve];
    if (curve.is_sprung || (curve.condition.holds_any() && face.conductor < 0)) {
      add_face(structure, face, restraints[structure.regions[face.region].body]);
    }
  }
  const int unbounded = structure.exterior ? structure.regions[*structure.exterior].body : -1;
  std::vector<Body> bodies;
  bodies.reserve(n_bodies);
  for (int b = 0; b < n_bodies; ++b)
    bodies.push_back(body_of(restraints[b], structure.traits(), b == unbounded));
  return bodies;
}

}  // namespace kerf::bem
