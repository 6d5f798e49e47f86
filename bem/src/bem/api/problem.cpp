#include <kerf/bem/problem.hpp>

#include <algorithm>
#include <initializer_list>

#include "bem/physics/elasticity/elasticity.hpp"
#include "bem/physics/potential/potential.hpp"
#include "bem/structure/statement.hpp"

namespace kerf {
namespace {

using bem::Key;

void require_finite(const std::string& what, std::initializer_list<double> values) {
  if (!std::ranges::all_of(values, [](double value) { return std::isfinite(value); })) {
    throw InputError(what + " is not finite. Give a finite number.");
  }
}

}  // namespace

Problem::Problem(bem::Statement statement)
    : statement_(std::make_shared<bem::Statement>(std::move(statement))) {}

bem::Statement& Problem::edit() {
  if (statement_.use_count() > 1) statement_ = std::make_shared<bem::Statement>(*statement_);
  return *statement_;
}

void Problem::set_domain(Domain domain) {
  edit().domain = domain;
}

void Problem::check_group(const std::string& group) const {
  (void)statement_->find_group(group);
}

void Problem::define_group(const std::string& name, ScalarField where) {
  std::vector<std::string> taken = statement_->geometry.groups();
  taken.emplace_back("*");
  for (const meshes::Selector& selector : statement_->selectors) taken.push_back(selector.name);
  if (std::ranges::find(taken, name) != taken.end()) {
    throw InputError("there is already a group \"" + name +
                         "\". Give the group that `where` defines a name of its own.",
                     name);
  }
  const auto holds = [where = std::move(where)](Point position, Vector normal) {
    return std::abs(where(position, normal)) > 0;
  };
  edit().selectors.push_back({name, holds});
}

PotentialProblem::PotentialProblem(Geometry geometry, Conductor material)
    : Problem({std::move(geometry), std::make_shared<bem::Potential>(material)}),
      materials_{material} {}

void PotentialProblem::add_region(const std::string& name, Conductor material) {
  edit().fill({name, std::make_shared<bem::Potential>(material)});
  materials_.push_back(material);
}

void PotentialProblem::add_crack(const std::string& group) {
  edit().assign({Key::crack, group, 0.0});
}

void PotentialProblem::set_potential(const std::string& group, ScalarField potential) {
  edit().assign({Key::potential, group, std::move(potential)});
}

void PotentialProblem::set_flux(const std::string& group, ScalarField flux) {
  edit().assign({Key::flux, group, std::move(flux)});
}

void PotentialProblem::set_robin(const std::string& group, ScalarField coefficient,
                                 ScalarField ambient) {
  edit().assign({Key::robin, group, std::move(coefficient), std::move(ambient)});
}

void PotentialProblem::set_floating(const std::string& group, double total_flux) {
  require_finite("the total flux of \"" + group + "\"", {total_flux});
  edit().assign({Key::floating, group, total_flux});
}

void PotentialProblem::set_remote_gradient(Vector gradient) {
  require_finite("the remote gradient", {gradient.x, gradient.y});
  const double conductivity = statement().physics->stiffness();
  edit().remote_gradient = {0, conductivity * bem::Complex(gradient.x, gradient.y)};
  remote_gradient_ = gradient;
}

void PotentialProblem::set_remote_flux(double flux) {
  require_finite("the remote flux", {flux});
  edit().remote_flux = flux;
}

ElasticProblem::ElasticProblem(Geometry geometry, ElasticMaterial material)
    : Problem({std::move(geometry), std::make_shared<bem::Elasticity>(material)}),
      materials_{material} {}

void ElasticProblem::add_region(const std::string& name, ElasticMaterial material) {
  if (material.plane != materials_.front().plane) {
    throw InputError("the region \"" + name +
                         "\" and the problem differ in being in plane stress or plane strain. Give "
                         "both the same `plane`.",
                     name);
  }
  edit().fill({name, std::make_shared<bem::Elasticity>(material)});
  materials_.push_back(material);
}

void ElasticProblem::set_friction(const std::string& crack, double coefficient) {
  if (!std::isfinite(coefficient) || coefficient < 0) {
    throw InputError("the friction of \"" + crack +
                         "\" is not a coefficient. Give a finite number, or 0 for smooth faces.",
                     crack);
  }
  edit().assign({Key::friction, crack, coefficient});
}

void ElasticProblem::add_crack(const std::string& group, ScalarField pressure, ScalarField shear) {
  edit().assign({Key::crack, group, std::move(pressure), std::move(shear)});
}

void ElasticProblem::set_traction(const std::string& group, VectorField traction) {
  edit().assign({Key::traction, group, std::move(traction.x), std::move(traction.y)});
}

void ElasticProblem::set_pressure(const std::string& group, ScalarField pressure) {
  edit().assign({Key::pressure, group, std::move(pressure)});
}

void ElasticProblem::set_displacement(const std::string& group, VectorField displacement) {
  edit().assign({Key::displacement, group, std::move(displacement.x), std::move(displacement.y)});
}

void ElasticProblem::set_displacement_x(const std::string& group, ScalarField displacement) {
  edit().assign({Key::displacement_x, group, std::move(displacement)});
}

void ElasticProblem::set_displacement_y(const std::string& group, ScalarField displacement) {
  edit().assign({Key::displacement_y, group, std::move(displacement)});
}

void ElasticProblem::set_displacement_normal(const std::string& group, ScalarField displacement) {
  edit().assign({Key::displacement_normal, group, std::move(displacement)});
}

void ElasticProblem::set_remote_stress(Stress stress) {
  require_finite("the remote stress", {stress.xx, stress.yy, stress.xy});
  edit().remote_gradient = bem::to_gradient(stress);
  remote_stress_ = stress;
}

}  // namespace kerf
