#include "bem/physics/elasticity/elasticity.hpp"

#include "bem/kernels/split_integrator.hpp"
#include "meshes/text.hpp"

namespace kerf::bem {
namespace {

using meshes::to_text;

constexpr PhysicsTraits elastic_traits{
    .n_components = 2,
    .n_rigid_modes = 3,
    .peak_is_load = false,
    .reports_gradient_of_u = false,
    .reports_level = false,
    .has_t_stress = true,
    .has_opening = true,
    .words = {"displacement", "stress", "stress",
              "replace the support by the traction that it exerts"}};

double kolosov_constant(ElasticMaterial material) {
  const double nu = material.poisson;
  const bool strain = material.plane == Plane::strain;
  if (std::isnan(nu) || nu <= -1 || (strain ? nu >= 0.5 : nu > 0.5)) {
    throw InputError("poisson is " + to_text(nu) + ", but it must be above -1 and " +
                     (strain ? "below 0.5 in plane strain" : "at most 0.5") +
                     ". For a nearly incompressible material give 0.4999.");
  }
  return strain ? 3 - 4 * nu : (3 - nu) / (1 + nu);
}

Complex traction(const Gradient& gradient, Complex normal) {
  return 2 * gradient.phi.real() * normal - std::conj(times(gradient.omega, normal));
}

}  // namespace

Gradient to_gradient(Stress stress) {
  return {(stress.xx + stress.yy) / 4, {(stress.yy - stress.xx) / 2, stress.xy}};
}

Stress to_stress(const Gradient& gradient) {
  const double mean = 2 * gradient.phi.real();
  return {mean - gradient.omega.real(), mean + gradient.omega.real(), gradient.omega.imag()};
}

Elasticity::Elasticity(ElasticMaterial material)
    : Physics(elastic_traits, require_positive("young", material.young) / (1 + material.poisson)),

      kernel_(kolosov_constant(material)) {}

Complex Elasticity::KolosovSeries::field(const GoursatValues& at, Quantity quantity,
                                         Complex normal) const {
  const auto& [x, phi, psi] = at;
  if (quantity == Quantity::value)
    return kappa_ * phi[0] - times(x, std::conj(phi[1])) - std::conj(psi[0]);
  return traction({phi[1], times(std::conj(x), phi[2]) + psi[1]}, normal);
}

std::vector<double> Elasticity::constants() const {
  return {stiffness(), kappa()};
}

std::unique_ptr<KernelIntegrator> Elasticity::make_integrator(double accuracy,
                                                              InstructionSet instructions) const {
  return std::make_unique<SplitIntegrator>(kernel_, accuracy, instructions);
}

const Multipole& Elasticity::multipole() const {
  return series_;
}

Complex Elasticity::logarithm_factor(Complex force) const {
  return kernel_.terms(Layer::force, Quantity::value, force, 1).a;
}

Complex Elasticity::dislocation_load(Complex step, Complex r, Complex normal) const {
  return KelvinKernel::apply(kernel_.terms(Layer::dislocation, Quantity::load, step, 1),
                             Quantity::load, inverse(r), std::conj(r) * inverse(r * r), normal);
}

Complex Elasticity::slope(const Gradient& gradient, Complex along) const {
  return (kappa() * gradient.phi - std::conj(gradient.phi)) * along -
         std::conj(gradient.omega * along);
}

Complex Elasticity::load(const Gradient& gradient, Complex normal) const {
  return traction(gradient, normal);
}

Gradient Elasticity::on_boundary(Complex tangent, Complex slope, Complex load) const {
  const Complex phi = (slope + imaginary * load) * std::conj(tangent) / (kappa() + 1);
  return {phi, std::conj(tangent * (imaginary * load - 2 * phi.real() * tangent))};
}

Gradient Elasticity::from_loads(std::array<Complex, 2> loads) const {
  return to_gradient({loads[0].real(), loads[1].imag(), (loads[0].imag() + loads[1].real()) / 2});
}

Complex Elasticity::conjugate_density(Complex density) const {
  return -imaginary * density;  // phi is complex-linear in the densities.
}

double Elasticity::peak_quantity(const Gradient& gradient, Complex tangent) const {
  return dot(traction(gradient, tangent), tangent);  // The hoop stress.
}

Complex Elasticity::intensity(Complex jump, Complex tangent, double /*sign*/) const {
  // w jumps by 2 (kappa + 1) (KII + i KI) sqrt(r / 2 pi) in the tip's frame. Turning the crack
  // round swaps the faces and reverses x', which cancel.
  const Complex local = jump * std::conj(tangent) / (2 * (kappa() + 1));
  return {local.imag(), local.real()};
}

double Elasticity::energy_release_rate(Complex intensity) const {
  return (kappa() + 1) / 4 * dot(intensity, intensity) / stiffness();
}

Complex Elasticity::reported_jump(Complex jump, Complex tangent, double /*sign*/) const {
  return jump * std::conj(tangent);  // sliding + i opening
}

std::string Elasticity::describe(const std::string& body, const Imbalance& imbalance) const {
  return "the loads on " + body +
         " do not balance, and it is free to move: the resultant force is " +
         to_text(imbalance.force) + " and the moment about " + to_text(imbalance.center) + " is " +
         to_text(imbalance.moment) + ". Balance the loads, or hold it with a displacement.";
}

std::optional<std::string> Elasticity::describe_remote(Complex resultant) const {
  return "the loads do not balance: their resultant " + to_text(resultant) +
         " is held at infinity, so displacements grow as ln r and only their differences have "
         "meaning.";
}

}  // namespace kerf::bem
