#include "bem/physics/potential/potential.hpp"

#include "bem/kernels/split_integrator.hpp"
#include "meshes/text.hpp"

namespace kerf::bem {
namespace {

constexpr PhysicsTraits potential_traits{.n_components = 1,
                                         .n_rigid_modes = 1,
                                         .peak_is_load = true,
                                         .reports_gradient_of_u = true,
                                         .reports_level = true,
                                         .has_t_stress = false,
                                         .has_opening = false,
                                         .words = {"potential", "gradient", "flux density",
                                                   "replace the potential by a Robin condition"}};

}  // namespace

Potential::Potential(Conductor material)
    : Physics(potential_traits, require_positive("conductivity", material.conductivity)) {}

Complex Potential::HarmonicSeries::field(const GoursatValues& at, Quantity quantity,
                                         Complex normal) const {
  if (quantity == Quantity::value) return at.phi[0].real();
  return times(at.phi[1], normal).real();
}

std::vector<double> Potential::constants() const {
  return {stiffness()};
}

std::unique_ptr<KernelIntegrator> Potential::make_integrator(double accuracy,
                                                             InstructionSet instructions) const {
  return std::make_unique<SplitIntegrator>(kernel_, accuracy, instructions);
}

const Multipole& Potential::multipole() const {
  return series_;
}

Complex Potential::logarithm_factor(Complex force) const {
  return kernel_.terms(Layer::force, Quantity::value, force, 1).a;
}

Complex Potential::dislocation_load(Complex step, Complex r, Complex normal) const {
  return LaplaceKernel::apply(kernel_.terms(Layer::dislocation, Quantity::load, step, 1),
                              Quantity::load, inverse(r), normal);
}

Complex Potential::slope(const Gradient& gradient, Complex along) const {
  return dot(gradient.omega, along);
}

Complex Potential::load(const Gradient& gradient, Complex normal) const {
  return dot(gradient.omega, normal);
}

Gradient Potential::on_boundary(Complex tangent, Complex slope, Complex load) const {
  return {0, slope.real() * tangent + load.real() * normal_of(tangent)};
}

Gradient Potential::from_loads(std::array<Complex, 2> loads) const {
  return {0, {loads[0].real(), loads[1].real()}};
}

Complex Potential::conjugate_density(Complex /*density*/) const {
  return 0;
}

double Potential::peak_quantity(const Gradient& gradient, Complex tangent) const {
  return dot(gradient.omega, normal_of(tangent));
}

std::optional<SidePeaks> Potential::peaks_under_mismatch(const std::array<SideLoad, 2>& /*sides*/,
                                                         double /*angle*/, bool /*is_straight*/,
                                                         double /*allowance*/) const {
  return std::nullopt;  // The potential has a term r ln r.
}

Complex Potential::intensity(Complex jump, Complex /*tangent*/, double sign) const {
  return sign * jump / 4.0;  // w jumps by 4 KIII sqrt(r / 2 pi).
}

double Potential::energy_release_rate(Complex intensity) const {
  return 0.5 * dot(intensity, intensity) / stiffness();
}

Complex Potential::reported_jump(Complex jump, Complex /*tangent*/, double sign) const {
  return sign * jump;
}

std::string Potential::describe(const std::string& body, const Imbalance& imbalance) const {
  return "the fluxes on " + body + " do not balance: their total is " +
         meshes::to_text(imbalance.force.real()) +
         ", and no potential is prescribed on it. Make the total 0, or prescribe a potential "
         "somewhere.";
}

std::optional<std::string> Potential::describe_remote(Complex /*resultant*/) const {
  return std::nullopt;  // It is the remote flux.
}

}  // namespace kerf::bem
