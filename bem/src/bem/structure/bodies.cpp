#include "bem/structure/bodies.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>

#include "meshes/text.hpp"
#include "meshes/topology/disjoint_sets.hpp"

namespace kerf::bem {
namespace {

using meshes::to_text;

/// A sum of squares needs twice the digits of its terms to tell whether they all vanish.
using Squares = Eigen::Matrix<long double, 3, 3>;

/// The stiffness of a motion against the others' below which the equations cannot feel it.
constexpr double least_restraint = 20 * epsilon;

/// Integrals over a body's boundary against its three rigid modes.
struct Integrals {
  std::array<RigidMode, 3> modes;
  double length = 0;
  /// Products of the modes' held components, with themselves and with the prescribed values.
  Squares restraint = Squares::Zero();
  Eigen::Vector3d held_value = Eigen::Vector3d::Zero();
  /// The restraint that rollers would give by the error in their direction alone.
  Eigen::Matrix3d false_restraint = Eigen::Matrix3d::Zero();
  /// The work of the loads, a bound on its quadrature error, and the integral of their size.
  Eigen::Vector3d work = Eigen::Vector3d::Zero();
  double doubt = 0;
  double load = 0;
};

std::array<RigidMode, 3> rigid_modes(const Region& region) {
  return {{{1}, {imaginary}, {0, 2 / region.size, region.center}}};
}

/// Regions move together if they are bonded or share a floating conductor.
void group_regions(Model& model) {
  meshes::DisjointSets sets(model.regions.size());
  std::vector<int> region_of_conductor(model.conductors.size(), -1);
  for (const Face& face : model.faces) {
    const Curve& curve = model.curves[face.curve];
    if (curve.is_interface) sets.unite(curve.regions[0], curve.regions[1]);
    if (face.conductor < 0) continue;
    int& first = region_of_conductor[face.conductor];
    if (first < 0) first = face.region;
    sets.unite(face.region, first);
  }
  for (int r = 0; r < count_of(model.regions); ++r) {
    Region& region = model.regions[r];
    region.body = sets.find(r) == r ? count_of(model.bodies) : model.regions[sets.find(r)].body;
    if (sets.find(r) == r) model.bodies.emplace_back();
    if (!model.is_unbounded(r) && region.physics->stiffness() > 10 * model.least_stiffness) {
      const std::array<RigidMode, 3> modes = rigid_modes(region);
      region.own_modes.assign(modes.begin(), modes.begin() + model.traits().n_rigid_modes);
    }
  }
}

void integrate_piece(const Model& model, const Face& face, const Span& piece, Integrals& sums) {
  const Curve& curve = model.curves[face.curve];
  const Basis& gauss = Basis::get({0, 0}, 20);
  std::vector<Complex> loads;
  double length = 0;
  const double tilt =
      curve.condition.find(Key::displacement_normal) == nullptr
          ? 0
          : curve.direction_error + meshes::rounding_at(curve.path.segment()) / curve.path.length();
  for (int j = 0; j < gauss.size(); ++j) {
    const Mark mark = piece.mark(gauss.node(j));
    const Place place = curve.path.place(mark);
    const Prescription p = curve.prescription(mark, face.sign);
    const double step =
        gauss.gauss_weight(j) * piece.width() / 2 * modulus(curve.path.derivative(mark));
    for (int c = 0; c < model.n_components(); ++c) {
      Eigen::Vector3d along;
      for (int m = 0; m < 3; ++m) along[m] = dot(sums.modes[m].at(place), p.direction(c));
      sums.work += step * dot(p.load, p.direction(c)) * along;
      if (!curve.condition.holds(c)) {
        sums.false_restraint += step * tilt * tilt * along * along.transpose();
      }
      if (p.spring == 0 && (!curve.condition.holds(c) || face.conductor >= 0)) continue;
      const Complex value = p.spring > 0 ? p.load / p.spring : p.value;
      const Eigen::Vector3<long double> root = (std::sqrt(step) * along).cast<long double>();
      sums.restraint += root * root.transpose();
      sums.held_value += step * dot(value, p.direction(c)) * along;
    }
    length += step;
    sums.load += step * modulus(p.load);
    loads.push_back(p.load);
  }
  sums.length += length;
  sums.doubt += length * (modulus(gauss.mode(loads, gauss.size() - 1)) +
                          modulus(gauss.mode(loads, gauss.size() - 2)));
}

std::vector<Integrals> integrate(const Model& model) {
  std::vector<Integrals> sums(model.bodies.size());
  std::vector<double> largest(model.bodies.size());
  for (const Region& region : model.regions) {
    if (region.size < largest[region.body]) continue;
    largest[region.body] = region.size;
    sums[region.body].modes = rigid_modes(region);
  }
  std::vector<bool> is_counted(model.conductors.size());
  for (const Face& face : model.faces) {
    if (face.kind == FaceKind::crack || model.curves[face.curve].is_interface) continue;
    Integrals& body = sums[model.regions[face.region].body];
    for (const Span& piece : model.curves[face.curve].pieces) {
      integrate_piece(model, face, piece, body);
    }
    if (face.conductor >= 0 && !is_counted[face.conductor]) {
      is_counted[face.conductor] = true;
      body.work[0] += model.conductors[face.conductor];
      body.load += std::abs(model.conductors[face.conductor]);
    }
  }
  return sums;
}

struct Freedom {
  /// Orthonormal combinations of the modes that nothing restrains, within the geometry's error.
  std::vector<Eigen::Vector3d> directions;
  /// How far that error leaves them in doubt, and with them the work of a unit load.
  double doubt = 0;
  /// The combination of the others that best fits the prescribed values.
  Eigen::Vector3d fit = Eigen::Vector3d::Zero();
};

Freedom freedom_of(const Integrals& sums, int n_modes) {
  // Modes past n_modes are taken out of play by restraining them alone.
  const double scale = std::max(static_cast<double>(sums.restraint.trace()), 1e-300);
  Squares restraint = Squares::Identity();
  restraint.topLeftCorner(n_modes, n_modes) =
      sums.restraint.topLeftCorner(n_modes, n_modes) / scale;
  Eigen::Vector3d held_value = Eigen::Vector3d::Zero();
  held_value.head(n_modes) = sums.held_value.head(n_modes) / scale;
  const Eigen::SelfAdjointEigenSolver<Squares> solver(restraint);
  Freedom freedom;
  for (int k = 0; k < 3; ++k) {
    const Eigen::Vector3d direction = solver.eigenvectors().col(k).cast<double>();
    const auto stiffness = static_cast<double>(solver.eigenvalues()[k]);
    const double false_stiffness =
        std::abs(direction.dot(sums.false_restraint * direction)) / scale;
    if (stiffness < least_restraint + false_stiffness) {
      freedom.doubt = std::max(freedom.doubt, std::sqrt(false_stiffness));
      freedom.directions.push_back(direction);
    } else {
      freedom.fit += direction * direction.dot(held_value) / stiffness;
    }
  }
  return freedom;
}

[[noreturn]] void throw_unbalanced(const Model& model, int body, const Integrals& sums,
                                   const Eigen::Vector3d& resultant) {
  const auto face = std::ranges::find_if(
      model.faces, [&](const Face& f) { return model.regions[f.region].body == body; });
  const std::string piece = model.bodies.size() == 1
                                ? "the body"
                                : "the separate piece that has an edge at " +
                                      to_text(model.curves[face->curve].path.segment().position(0));
  const auto beside = [](double value, double size) {
    return std::abs(value) < 1e-9 * size ? 0 : value;
  };
  const auto cleaned = [&](int k) { return beside(resultant[k], resultant.norm()); };
  const Complex center{beside(sums.modes[2].center.real(), sums.length),
                       beside(sums.modes[2].center.imag(), sums.length)};
  throw InputError(model.statement->physics->describe(
      piece, {{cleaned(0), cleaned(1)}, cleaned(2) / sums.modes[2].rotation, center}));
}

void settle_bounded(Model& model, int b, const Integrals& sums, double allowance) {
  Body& body = model.bodies[b];
  Eigen::Vector3d resultant = Eigen::Vector3d::Zero();
  const Freedom freedom = freedom_of(sums, model.traits().n_rigid_modes);
  for (const Eigen::Vector3d& d : freedom.directions) {
    body.free_modes.push_back({{d[0], d[1]}, d[2] * sums.modes[2].rotation, sums.modes[2].center});
    resultant += d * d.dot(sums.work);
  }
  if (resultant.norm() > allowance + freedom.doubt * sums.load) {
    throw_unbalanced(model, b, sums, resultant);
  }
  const Eigen::Vector3d fit = freedom_of(sums, model.n_components()).fit;
  body.base = {fit[0], fit[1]};
}

void settle_unbounded(Model& model, Remote& remote, const Integrals& sums, double allowance) {
  const Region& region = model.regions[remote.region];
  const Freedom freedom = freedom_of(sums, model.n_components());
  const Complex far_value =
      region.physics->slope(remote.gradient, region.center) / region.physics->stiffness();
  Complex base{freedom.fit[0], freedom.fit[1]};
  Complex resultant = 0;
  for (const Eigen::Vector3d& d : freedom.directions) {
    const Complex direction = remote.free_directions.emplace_back(d[0], d[1]);
    base += dot(far_value, direction) * direction;
    resultant += d.dot(sums.work) * direction;
  }
  model.bodies[region.body].base = base;

  const std::optional<double>& flux = model.statement->remote_flux;
  remote.total_load = flux ? -*flux : resultant;
  if (flux && !freedom.directions.empty() && std::abs(*flux + resultant.real()) > allowance) {
    throw InputError("the fluxes do not balance: the boundaries give " + to_text(resultant.real()) +
                     " in all, so the remote flux must be " + to_text(-resultant.real()) +
                     " and not " + to_text(*flux) + ". Leave the remote flux out.");
  }
  if (modulus(resultant) <= allowance) return;
  if (auto warning = region.physics->describe_remote(resultant)) model.warnings.push_back(*warning);
}

}  // namespace

void add_bodies(Model& model, double tolerance) {
  group_regions(model);
  const std::vector<Integrals> integrals = integrate(model);
  for (int b = 0; b < count_of(integrals); ++b) {
    const Integrals& sums = integrals[b];
    const double allowance = std::clamp(tolerance, 1e-11, 1e-4) * sums.load + sums.doubt;
    if (model.remote && model.regions[model.remote->region].body == b) {
      settle_unbounded(model, *model.remote, sums, allowance);
    } else {
      settle_bounded(model, b, sums, allowance);
    }
    if (sums.length == 0) continue;
    const double remote_flux = std::abs(model.statement->remote_flux.value_or(0));
    model.loads.load = std::max(model.loads.load, std::max(sums.load, remote_flux) / sums.length);
  }
}

}  // namespace kerf::bem
