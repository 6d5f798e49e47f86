#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include <kerf/bem/solve.hpp>

#include "bem/space/discretisation.hpp"

namespace kerf::bem {

struct Factors;

/// A part of a crack with friction, which runs from the end of the part before.
struct Stretch {
  Grip grip;
  Mark to;
  /// The gap in the parameter between the nodes on either side of its end.
  double doubt = 0;
};

/// All of a solution that depends on the right side.
struct Layers {
  /// w and t at each node.
  std::vector<Complex> values = {};
  std::vector<Complex> loads = {};
  /// The constant in each region's w.
  std::vector<Complex> constants = {};
  /// The motion that is taken out of each region's u.
  std::vector<RigidMode> motions = {};
};

/// An error in the equation of each node, in the units of w.
using Residual = std::vector<Complex>;

/// One item for each of the errors that two meshes can share. Each error comes in two patterns,
/// since its size is known and its signs are not. The aligned one follows the field, so that like
/// panels add up. The random one is for the results in which the field's signs cancel. Their sum
/// would not do, as their effects can cancel too.
template <class Item>
struct ByDisturbance {
  Item aligned_rounding = {};
  Item random_rounding = {};
  /// What the panels at singular corners miss.
  Item aligned_corners = {};
  Item random_corners = {};

  template <class Function>
  [[nodiscard]] auto map(const Function& function) {
    return ByDisturbance<decltype(function(aligned_rounding))>{
        function(aligned_rounding), function(random_rounding), function(aligned_corners),
        function(random_corners)};
  }
};

/// The solution on one discretisation. It points to its model.
///
/// A density on a tip panel is held by its smooth factor, without the square root. Prescribed
/// values stand in the layer that a face does not carry: t on a crack, and w on an electrode.
struct Densities : Layers {
  const Model* model;
  Discretisation mesh;
  /// The relative accuracy of the panel integrals.
  double accuracy;
  int n_unknowns = 0;
  Method method = Method::dense;
  int n_iterations = 0;
  int n_factorisations = 0;
  /// The relative error that GMRES and the search for the contact zones have left.
  double solver_error = 0;
  /// The unknowns that belong to no node.
  std::vector<double> globals = {};
  /// For each curve, if any has friction.
  std::vector<std::vector<Stretch>> stretches = {};
  std::shared_ptr<const Factors> factors = {};
  /// The solution with each of SolverSettings::disturbances. Empty where there is no residual.
  ByDisturbance<std::optional<Layers>> disturbed = {};

  [[nodiscard]] const Face& face_of(int element) const {
    return model->faces[mesh.elements[element].face];
  }
  [[nodiscard]] std::span<const Complex> on(int element, Layer layer) const {
    return std::span(layer == Layer::force ? loads : values)
        .subspan(mesh.elements[element].first_node, mesh.panel_of(element).order());
  }
  /// w or t at a parameter, with its square root.
  [[nodiscard]] Complex at(int element, Layer layer, double s) const {
    const Basis& basis = mesh.panel_of(element).basis();
    const double weight = face_of(element).carries(layer) ? basis.weight(s) : 1;
    return weight * basis.interpolate(on(element, layer), s);
  }
  /// The displacement or potential for a value of w.
  [[nodiscard]] Complex physical(int region, Complex value, const Place& place) const {
    return value / model->regions[region].physics->stiffness() + motions[region].at(place) +
           model->base_of(region);
  }
  /// The displacement or potential on an element.
  [[nodiscard]] Complex physical_at(int element, double s) const {
    return physical(face_of(element).region, at(element, Layer::jump, s),
                    mesh.panel_of(element).place(s));
  }
};

struct SolverSettings {
  /// Of the panel integrals.
  double accuracy;
  Method method = Method::dense;
  /// Of GMRES, relative to the largest unknown.
  double tolerance = 1e-13;
  /// The share of the stress by which a node may break the law of contact.
  double contact_slack = 1e-10;
  bool keeps_factors = false;
  /// Whether the earlier solution has these panels and materials, so that its factors may fit.
  bool has_earlier_mesh = false;
  /// Residuals, given the solution, whose effect is wanted as well.
  std::function<ByDisturbance<Residual>(const Densities&)> disturbances = {};
};

/// Assembles and solves, with an earlier solution as a start if there is one. The result is not
/// finite if the system is singular.
Densities solve_densities(const Model& model, const Partition& partition,
                          const SolverSettings& settings, const Densities* earlier = nullptr);

}  // namespace kerf::bem
